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
    /** After this many stages' time, an answer that is coming is as good as there. */
    private static final double FAR = 24;
    /** The chance that a waiting pass ends in a hire, and is not displaced. */
    private static final double PASS_STANDS = 0.7;

    final long now;
    private final Pace pace;
    private final double answerMillis;
    private final double ttl;

    Odds(long now, Pace pace, long ttlMillis) {
        this.now = now;
        this.pace = pace;
        answerMillis = (double) pace.answerTime().toMillis();
        ttl = ttlMillis / answerMillis;
    }

    /** The span from now to a time, negative if that is past. */
    double until(long time) {
        return ((double) time - (double) now) / answerMillis;
    }

    double millis(double span) {
        return span * answerMillis;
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

    /** The span after which a waiting pass may take a person's last place. */
    double untilTaken(LivePerson person) {
        return person.passes.size() < person.room()
                ? Double.POSITIVE_INFINITY
                : until(person.passes.get(0).deadline());
    }

    /** The chance that a new interview of a person is held before they leave unannounced. */
    double heldInTime(LivePerson person) {
        return held(0, ttl, leaving(person));
    }

    /**
     * The chance that an open interview or a candidate passes while both people are still there.
     *
     * @param delay the span until a candidate is offered
     * @param taken the span after which one of the two may have been hired
     */
    double passesInTime(LivePair pair, double delay, double taken) {
        boolean open = pair.state() == PairState.OPEN;
        double age = open ? age(pair) : 0;
        double risk = leaving(pair.freelancer) + leaving(pair.employer);
        double span = Math.min(open ? until(pair.ends()) : ttl, until(pair.lastMoment()) - delay);
        double held = held(age, span, risk);
        if (taken - delay < span) {
            held += PASS_STANDS * (held(age, taken - delay, risk) - held);
        }
        return pair.probability() * held * decay(risk * delay);
    }

    /** The mean span until an open interview is answered, if it ever is. */
    double remaining(LivePair open) {
        double inSecondStage = STAGES * age(open);
        return (1 + inSecondStage / STAGES) / (1 + inSecondStage);
    }

    private double age(LivePair open) {
        return Math.max(0, -until(open.since()));
    }

    /** The chance that an interview of some age is held within a span, and before an event of some rate. */
    private double held(double age, double span, double risk) {
        if (span <= 0) {
            return 0;
        }
        // How likely it is to be in its first stage, in its second, or silent, given that no answer has come yet.
        double first = (1 - pace.silentShare()) * decay(Math.min(STAGES * age, FAR));
        double second = first * STAGES * age;
        double all = first + second + pace.silentShare();
        double stageWins = STAGES / (STAGES + risk);
        double x = Math.min((STAGES + risk) * span, FAR);
        double late = decay(x);
        double answered = stageWins * (first * stageWins * (1 - late * (1 + x)) + second * (1 - late));
        return Math.max(0, Math.min(1, pace.heldShare() * answered / all));
    }

    /** exp(-x) for x from 0 up, to within 0.002, by arithmetic that is quick and the same on every machine. */
    static double decay(double x) {
        return 1 / square(square(1 + x / 4 * (1 + x / 8 * (1 + x / 12))));
    }

    private static double square(double x) {
        return x * x;
    }
}
