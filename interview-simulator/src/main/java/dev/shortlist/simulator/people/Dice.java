package dev.shortlist.simulator.people;

import dev.shortlist.data.Person;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.Duration;

/** Random numbers that depend on what they are about, not on when or in which order they are asked for. */
final class Dice {
    private final long base;

    Dice(long seed, String market) {
        base = absorb(HashCommon.murmurHash3(seed), market);
    }

    /** Strictly between 0 and 1. */
    double uniform(String purpose, String first, String second) {
        return ((absorb(absorb(absorb(base, purpose), first), second) >>> 12) + 0.5) * 0x1p-52;
    }

    double uniform(String purpose, Person person) {
        return uniform(purpose, person.side().name(), person.id());
    }

    /** The exponentially distributed time, in milliseconds, that a uniform number stands for. */
    static long exponential(Duration mean, double uniform) {
        return Math.round(-StrictMath.log(uniform) * mean.toMillis());
    }

    private static long absorb(long state, String text) {
        long hash = state;
        for (int i = 0; i < text.length(); i++) {
            hash = HashCommon.mix(hash + text.charAt(i) + 1);
        }
        return HashCommon.murmurHash3(hash + text.length());
    }
}
