package dev.shortlist.market;

import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One participant: what the platform said about them, and how much of their cap and budget is in use. */
final class Person {
    final Side side;
    final String id;

    /** By counterpart. */
    final Map<String, Pair> pairs = new Object2ObjectOpenHashMap<>(2);

    final List<Pair> open = new ArrayList<>();
    int matches;

    /** Unset for someone known only from edges. */
    long timestamp = Pair.UNSET;

    int capacity = 1;

    @Nullable
    Integer ownCap;

    boolean active = true;

    /** Where the retention of someone who left counts from. */
    long goneSince = Pair.UNSET;

    /** Their retention is over, and only a match keeps them. */
    boolean lapsed;

    /** Whether a list of theirs is out, and so needs a tombstone one day. */
    boolean listed;

    /** The number of the last plan that gave them an interview. */
    int lastPlan;

    int spentRound;
    int spent;

    Person(Side side, String id) {
        this.side = side;
        this.id = id;
    }

    /** How many more matches they can take. */
    int room() {
        return active ? Math.max(0, capacity - matches) : 0;
    }

    int cap(Settings settings) {
        return ownCap != null ? ownCap : Math.min(Limits.MAX_CAP, settings.cap(side) * capacity);
    }

    int budget(Settings settings) {
        return settings.roundBudget().map(budget -> budget * capacity).orElseGet(() -> cap(settings));
    }

    /** Budgets renew on first use, so that a new round need not rewrite everyone. Open interviews carry over. */
    int spentIn(int round) {
        return spentRound == round ? spent : open.size();
    }

    /** Call before {@link #open} changes. */
    void spend(int round, int interviews) {
        spent = spentIn(round) + interviews;
        spentRound = round;
    }

    /** How many more interviews they can be given now. */
    int freeSlots(Settings settings, int round) {
        int free = Math.min(cap(settings) - open.size(), budget(settings) - spentIn(round));
        return room() == 0 ? 0 : Math.max(0, free);
    }
}
