package dev.shortlist.matching;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says whether one pass is worth keeping waiting: whether better things turn up faster than the risk of losing it
 * mounts. Prospects only run out as time goes by, so it is enough to look one moment ahead.
 */
final class Patience {
    /** A pass always waits for an open interview that is worth this many times more, whatever the odds. */
    private static final int FAR_BETTER = 100;
    /** What it costs to keep people waiting for one answer time, as a share of the pass's weight. */
    private static final double IMPATIENCE = 0.002;
    /** How many answer times it takes to learn whether a candidate will do. */
    private static final double CANDIDATE_SPAN = 2;
    /** The same for a rival pass, which only waits for interviews that are under way. */
    private static final double PASS_SPAN = 0.4;

    /** The share of new passes that would come early enough to be preferred. */
    private static final double HOPE = 0.5;
    /** With this many answer times left, a candidate has half its usual chance of mattering. */
    private static final double LATE = 0.3;

    private final Appraiser appraiser;
    private final Odds odds;
    private final Worth freelancer = new Worth();
    private final Worth employer = new Worth();

    /** Sums the rates at which a pass stands to be bettered, and remembers the greatest. */
    private static final class Gains {
        double total;
        double greatest;

        @Nullable
        LivePair source;

        void add(double rate, @Nullable LivePair from) {
            total += rate;
            if (rate > greatest) {
                greatest = rate;
                source = from;
            }
        }
    }

    Patience(Appraiser appraiser, Odds odds) {
        this.appraiser = appraiser;
        this.odds = odds;
    }

    /** Whether a pass must be hired or made impossible now: its time is up, or no pair of its people is worth more. */
    boolean isDue(LivePair pass) {
        return pass.deadline() <= odds.now
                || (pass.freelancer.pairAbove(pass.weight()) == null && pass.employer.pairAbove(pass.weight()) == null);
    }

    /** An open interview that is worth far more than a pass, and needs the place that it would take. */
    Optional<LivePair> farBetter(LivePair pass) {
        return farBetter(pass, pass.freelancer).or(() -> farBetter(pass, pass.employer));
    }

    private static Optional<LivePair> farBetter(LivePair pass, LivePerson person) {
        return person.open.hasAtLeast(person.room(), FAR_BETTER * pass.weight())
                ? Optional.of(person.open.get(0))
                : Optional.empty();
    }

    /** What a pass that is not due should wait for, if anything. */
    Optional<Awaited> worthAwaiting(LivePair pass) {
        Optional<LivePair> farBetter = farBetter(pass);
        if (farBetter.isPresent()) {
            return farBetter.map(Awaited::new);
        }
        appraiser.outlook(pass.freelancer).without(pass, freelancer);
        appraiser.outlook(pass.employer).without(pass, employer);
        Gains gains = new Gains();
        addGains(pass, pass.freelancer, freelancer, employer, gains);
        addGains(pass, pass.employer, employer, freelancer, gains);
        // If one of the two leaves, the pass is lost, and the other is left with what they are worth without it.
        double losses = odds.leaving(pass.freelancer) * Math.max(0, pass.weight() - employer.mean())
                + odds.leaving(pass.employer) * Math.max(0, pass.weight() - freelancer.mean());
        if (gains.total <= losses + IMPATIENCE * pass.weight()) {
            return Optional.empty();
        }
        return Optional.of(new Awaited(gains.source));
    }

    /** If a person takes a prospect instead, the two end up with its amount and with what the other is worth. */
    private void addGains(LivePair pass, LivePerson person, Worth own, Worth others, Gains gains) {
        double left = odds.until(pass.deadline());
        for (int i = 0; i < own.prospects(); i++) {
            LivePair rival = person.outlook.pair(own.source(i));
            double span = switch (rival.state()) {
                case OPEN -> odds.remaining(rival);
                case PASSED -> PASS_SPAN;
                case CANDIDATE -> CANDIDATE_SPAN;
            };
            double inTime = rival.state() == PairState.CANDIDATE ? left / (left + LATE) : 1;
            gains.add(inTime * own.mass(i) * others.excess(pass.weight() - own.value(i)) / span, rival);
        }
        double toBeat = Math.max(person.outlook.floor(), pass.weight() - others.mean());
        gains.add(HOPE * left / (left + 1) * person.hope.gainOver(toBeat, person, odds), null);
    }
}
