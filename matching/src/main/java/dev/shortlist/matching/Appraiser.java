package dev.shortlist.matching;

import java.util.List;

/**
 * Renews people's {@link Outlook}s at one moment, by belief propagation as in {@link Beliefs}, with time added. A pair
 * offers a person its weight less what the other is worth without it, if it passes while the other is still there.
 */
final class Appraiser {
    /** The chance that a candidate which would be of use gets its interview in time. */
    private static final double CANDIDATE_CHANCE = 0.5;
    /** How many answer times a candidate waits for its slots. */
    private static final double CANDIDATE_DELAY = 0.7;

    private static final double CANDIDATE_TURNS = 1;
    private static final double KNOWN = 0.8;
    private static final double RISK = 1;
    private static final double PASS_CHANCE = 0.97;
    private static final double PASS_ENDS = 0.5;
    private static final double OPEN_CHANCE = 1;
    private static final double NOTE_KNOWN = 1;

    private final Odds odds;
    private final Worth worth = new Worth();
    private long pairsRead;

    Appraiser(Odds odds) {
        this.odds = odds;
    }

    /** Appraises people who have changed. A new pair is sized up once both its people have been, and then counts. */
    void appraise(List<LivePerson> changed) {
        changed.forEach(this::appraise);
        changed.forEach(this::noteNewPairs);
        changed.forEach(this::outlook);
    }

    /** A person's outlook, renewed first if they have changed. */
    Outlook outlook(LivePerson person) {
        if (!person.outlook.isCurrent()) {
            appraise(person);
        }
        return person.outlook;
    }

    void appraise(LivePerson person) {
        int places = Math.min(person.room(), Outlook.MOST_PLACES);
        double scale = (double) places / person.room();
        person.outlook.reset(places, person.hope.floor(person, odds));
        addSample(person, person.passes, scale);
        addSample(person, person.open, scale);
        if (person.slots() > 0) {
            for (int place = 0; place < person.candidates.window(); place++) {
                addProspect(person, person.candidates.get(place), scale);
            }
            person.outlook.queueCandidates(1 / (1 + CANDIDATE_TURNS / (double) person.slots()));
        }
    }

    /** The chance that a pair that has not passed yet will, while both people can still take it up. */
    double chanceInTime(LivePair pair, double delay, double risk, double soonest) {
        double span = odds.until(Math.min(pair.freelancer.lastMoment(), pair.employer.lastMoment()));
        double held = held(pair, span - delay, risk);
        if (soonest < span) {
            held += PASS_ENDS * (held(pair, soonest - delay, risk) - held);
        }
        return pair.probability() * held;
    }

    /** The span after which a waiting pass may take the person's last place. */
    double spanUntilTaken(LivePerson person) {
        return person.passes.size() < person.room()
                ? Double.POSITIVE_INFINITY
                : odds.until(person.passes.get(0).deadline());
    }

    /** How many pairs have been read, which is the measure of a decision's work. */
    long pairsRead() {
        return pairsRead;
    }

    void count(int pairs) {
        pairsRead += pairs;
    }

    private double held(LivePair pair, double span, double risk) {
        return pair.state() == PairState.OPEN ? odds.held(pair, span, risk) : odds.heldIfOffered(span, risk);
    }

    /** Adds a window's worth of pairs from all over a heap, each standing in for those that were skipped. */
    private void addSample(LivePerson person, PairHeap pairs, double scale) {
        double stride = (double) pairs.size() / pairs.window();
        for (int i = 0; i < pairs.window(); i++) {
            addProspect(person, pairs.get((int) (i * stride)), scale * stride);
        }
    }

    private void addProspect(LivePerson person, LivePair pair, double scale) {
        pairsRead++;
        LivePerson other = pair.other(person);
        double floor = person.outlook.floor();
        double limit = pair.weight() - floor;
        if (limit <= other.outlook.floor()) {
            return;
        }
        other.outlook.without(pair, worth).known(KNOWN);
        double wanted = worth.chanceUnder(limit);
        if (wanted <= 0) {
            return;
        }
        double gain = worth.shortfall(limit) / wanted;
        double risk = RISK * odds.leaving(other);
        double chance = switch (pair.state()) {
            case PASSED -> PASS_CHANCE;
            case OPEN -> OPEN_CHANCE * chanceInTime(pair, 0, risk, spanUntilTaken(other));
            case CANDIDATE -> CANDIDATE_CHANCE * chanceInTime(pair, CANDIDATE_DELAY, risk, spanUntilTaken(other));
        };
        if (pair.state() == PairState.CANDIDATE) {
            gain /= 1 + CANDIDATE_DELAY * odds.leaving(person);
            chance /= 1 + CANDIDATE_DELAY * risk;
        }
        if (chance > 0) {
            person.outlook.add(pair, floor + gain, Math.min(1, scale * wanted * chance));
        }
    }

    private void noteNewPairs(LivePerson person) {
        for (PairHeap pairs : person.allPairs()) {
            for (int place = 0; place < pairs.window(); place++) {
                LivePair pair = pairs.get(place);
                if (pair.note()) {
                    note(pair.freelancer, pair);
                    note(pair.employer, pair);
                }
            }
        }
    }

    private void note(LivePerson person, LivePair pair) {
        double offer = pair.other(person)
                .outlook
                .without(pair, worth)
                .known(NOTE_KNOWN)
                .shortfall(pair.weight());
        person.hope.note(odds.now, pair.probability(), offer);
        person.outlook.expire();
    }
}
