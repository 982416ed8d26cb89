package dev.shortlist.matching;

/**
 * What a person can expect of pairs that are still to come, judged by the pairs that they have had.
 *
 * <p>Someone who will see n more passes, each offering them A, should hold out for the value V with V = n x E[max(0, A
 * - V)]: the reservation value of search theory. The mean is taken as (d + sqrt(d^2 + c)) / 2, with d = E[A] - V and c
 * in proportion to the variance of A, which makes the equation a quadratic.
 */
final class Hope {
    /** How many pairs' worth of trust the side's average rate gets, against a person's own count. */
    private static final double TRUST = 3;
    /** Nobody is expected to hold out for longer than this many answer times. */
    private static final double LONGEST = 15;
    /** The ratio of c to the variance. */
    private static final double TAIL = 0.35;
    /** The share of new pairs that get an interview while it matters. */
    private static final double INTERVIEWED = 0.6;
    /** The variance that a single pair is taken to have, as a share of its squared offer. */
    private static final double PRIOR_SPREAD = 0.3;

    private long since;
    private long pairs;
    private double chances;
    private double sum;
    private double squares;

    /** Counts a new pair, which would offer so much if it passed. */
    void note(long now, double probability, double offer) {
        if (pairs == 0) {
            since = now;
        }
        pairs++;
        chances += probability;
        sum += probability * offer;
        squares += probability * offer * offer;
    }

    /** Follows the new weight of one of so many pairs. Once all have a new scale, so has the hope. */
    void reweigh(double before, double after, int standing) {
        if (before != after && before > 0 && after > 0) {
            double factor = StrictMath.pow(after / before, 1.0 / standing);
            sum *= factor;
            squares *= factor * factor;
        }
    }

    /** The value for which each of the person's places should hold out. */
    double floor(LivePerson person, Odds odds) {
        double rate = passRate(person, odds);
        if (rate == 0) {
            return 0;
        }
        double ending = odds.leaving(person) + 1 / LONGEST;
        double span = Math.max(0, odds.until(person.lastMoment()) - 1);
        double n = rate * (1 - Odds.decay(ending * span)) / ending;
        double mean = sum / chances;
        return n * (mean + Math.sqrt(mean * mean + spread() * (1 + n))) / (2 * (1 + n));
    }

    /** By how much new passes are expected to exceed a value, for each place and answer time. */
    double gainOver(double value, LivePerson person, Odds odds) {
        double rate = passRate(person, odds);
        if (rate == 0) {
            return 0;
        }
        double d = sum / chances - value;
        return rate * (d + Math.sqrt(d * d + spread())) / 2;
    }

    private double passRate(LivePerson person, Odds odds) {
        double average = odds.newPairs(person.side);
        if (average == 0 || chances == 0) {
            return 0;
        }
        double expected = odds.pairsOnArrival(person.side) + average * Math.max(0, -odds.until(since));
        double popularity = (pairs + TRUST) / (expected + TRUST);
        double held = odds.heldInTime(person);
        return INTERVIEWED * average * popularity * held * (chances / pairs) / person.room();
    }

    private double spread() {
        double mean = sum / chances;
        return TAIL * (Math.max(0, squares / chances - mean * mean) + PRIOR_SPREAD * mean * mean / pairs);
    }
}
