package dev.shortlist.matching;

import java.time.Duration;

/**
 * What a {@link Pace} says about one moment: how likely an interview is to be held while it still matters. Spans of
 * time are counted in answer times, so that no rule has a unit.
 *
 * <p>An answer is taken to come after two stages of exponential length, or never. So few come at once, most come near
 * the mean, and an interview that is long overdue is probably one of the silent ones.
 */
final class Odds {
    private static final double STAGES = 2;
    private static final double MILLIS_PER_DAY = Duration.ofDays(1).toMillis();
    /** Beyond this, exp(-x) is as good as 0. */
    private static final double FAR = 12;

    final long now;
    private final Pace pace;
    private final double answerMillis;
    private final double ttl;
    private final double maxWait;

    Odds(long now, Pace pace, long ttlMillis, long maxWaitMillis) {
        this.now = now;
        this.pace = pace;
        answerMillis = (double) pace.answerTime().toMillis();
        ttl = ttlMillis / answerMillis;
        maxWait = maxWaitMillis / answerMillis;
    }

    /** The span from now to a time, negative if that is past. */
    double until(long time) {
        return ((double) time - (double) now) / answerMillis;
    }

    double millis(double span) {
        return span * answerMillis;
    }

    double maxWait() {
        return maxWait;
    }

    /** The rate at which someone leaves unannounced. */
    double leaving(LivePerson person) {
        return pace.of(person.side).departuresPerDay() * answerMillis / MILLIS_PER_DAY;
    }

    /** The rate at which the average person of a side gets new pairs. */
    double newPairs(Side side) {
        return pace.of(side).pairsPerDay() * answerMillis / MILLIS_PER_DAY;
    }

    double pairsOnArrival(Side side) {
        return pace.of(side).pairsOnArrival();
    }

    /** The chance that an interview offered now is held within a span, and before something of a given rate happens. */
    double heldIfOffered(double span, double risk) {
        return held(0, Math.min(span, ttl), risk);
    }

    /** The same for an open interview. */
    double held(LivePair open, double span, double risk) {
        return held(age(open), Math.min(span, until(open.ends())), risk);
    }

    /** The mean span until an open interview is answered, if it ever is. */
    double remaining(LivePair open) {
        double inSecondStage = STAGES * age(open);
        return (1 + inSecondStage / STAGES) / (1 + inSecondStage);
    }

    private double age(LivePair open) {
        return Math.max(0, -until(open.since()));
    }

    private double held(double age, double span, double risk) {
        if (span <= 0) {
            return 0;
        }
        // How likely it is to be in its first stage, in its second, or silent, given that no answer has come yet.
        double first = (1 - pace.silentShare()) * decay(Math.min(STAGES * age, FAR));
        double second = first * STAGES * age;
        double all = first + second + pace.silentShare();
        double stageWins = STAGES / (STAGES + risk);
        double x = Math.min((STAGES + risk) * span, 2 * FAR);
        double late = decay(x);
        double answered = stageWins * (first * stageWins * (1 - late * (1 + x)) + second * (1 - late));
        return Math.max(0, pace.heldShare() * answered / all);
    }

    /** exp(-x) for x from 0 up, to within 0.002, by arithmetic that is quick and the same on every machine. */
    static double decay(double x) {
        return 1 / square(square(1 + x / 4 * (1 + x / 8 * (1 + x / 12))));
    }

    private static double square(double x) {
        return x * x;
    }
}
