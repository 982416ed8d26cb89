package dev.shortlist.market;

import java.util.Objects;

/** Applies commands. The later timestamp wins, then the later arrival, and a repeat changes nothing. */
final class Inputs {
    private final Ledger ledger;
    private final Interviews interviews;
    private final Settings defaults;

    Inputs(Ledger ledger, Interviews interviews, Settings defaults) {
        this.ledger = ledger;
        this.interviews = interviews;
        this.defaults = defaults;
    }

    void apply(Command command, long now) {
        if (command instanceof Command.AboutPair about) {
            Pair pair = ledger.pair(about.freelancer(), about.employer());
            if (command instanceof Command.Edge edge) {
                setEdge(pair, edge, now);
            } else if (command instanceof Command.Outcome outcome) {
                setOutcome(pair, outcome, now);
            } else {
                removeEdge(pair, command.timestamp(), now);
            }
        } else if (command instanceof Command.Participant participant) {
            setParticipant(participant, now);
        } else {
            configure((Command.Configure) command, now);
        }
    }

    private void setEdge(Pair pair, Command.Edge edge, long now) {
        if (edge.timestamp() < pair.edgeTimestamp) {
            return;
        }
        double probability = Objects.requireNonNullElse(edge.probability(), Double.NaN);
        if (!pair.hasEdge
                || pair.edgeWeight != edge.weight()
                || Double.compare(pair.statedProbability, probability) != 0) {
            if (pair.offer != null && changesTheInterview(edge, pair)) {
                ledger.republish(pair.freelancer);
                ledger.republish(pair.employer);
            }
            pair.hasEdge = true;
            pair.edgeWeight = edge.weight();
            pair.statedProbability = probability;
            pair.firstPlan = ledger.nextPlan();
            ledger.changed(now);
        }
        pair.edgeTimestamp = edge.timestamp();
        save(pair, now);
    }

    /** Stating the probability that the pair already had by default changes nothing on a list. */
    private boolean changesTheInterview(Command.Edge edge, Pair pair) {
        return pair.edgeWeight != edge.weight()
                || pair.probability(ledger.settings)
                        != Objects.requireNonNullElse(edge.probability(), ledger.settings.probability());
    }

    private void removeEdge(Pair pair, long timestamp, long now) {
        if (timestamp < pair.edgeTimestamp) {
            return;
        }
        if (pair.hasEdge) {
            pair.hasEdge = false;
            interviews.end(pair, false);
            ledger.changed(now);
        }
        pair.edgeTimestamp = timestamp;
        save(pair, now);
    }

    private void setOutcome(Pair pair, Command.Outcome outcome, long now) {
        Pair.Verdict before = pair.verdict;
        Result was = pair.result();
        Result result = outcome.result();
        boolean outranked = before != null && outcome.timestamp() < before.timestamp();
        boolean settled = pair.hire != null && (was == Result.RELEASED || result != Result.RELEASED);
        if (outranked || settled) {
            return;
        }
        Double weight = result == Result.PASSED ? outcome.weight() : null;
        pair.verdict = new Pair.Verdict(outcome.timestamp(), result, weight);
        if (result != was) {
            if (result != null) {
                interviews.end(pair, result != Result.DECLINED);
                ledger.count(Tally.of(result));
            }
            release(pair);
            pair.firstPlan = ledger.nextPlan();
            ledger.changed(now);
        } else if (before != null && !Objects.equals(before.weight(), weight)) {
            ledger.changed(now);
        }
        save(pair, now);
    }

    private void release(Pair pair) {
        Pair.Hire hire = pair.hire;
        if (hire != null) {
            pair.freelancer.matches--;
            pair.employer.matches--;
            ledger.output.publish(new Event.MatchChanged(
                    pair.freelancer.id, pair.employer.id, hire.weight(), hire.round(), hire.at(), true));
        }
    }

    /** Saves the pair, and starts or stops its retention. */
    private void save(Pair pair, long now) {
        boolean forgettable = !pair.hasEdge && pair.state() != PairState.MATCHED;
        if (forgettable && pair.edgelessSince == Pair.UNSET) {
            pair.edgelessSince = now;
            ledger.edgeless.add(pair);
        } else if (!forgettable && pair.edgelessSince != Pair.UNSET) {
            pair.edgelessSince = Pair.UNSET;
            ledger.edgeless.remove(pair);
        }
        ledger.save(pair);
    }

    private void setParticipant(Command.Participant participant, long now) {
        Person person = ledger.person(participant.side(), participant.id());
        if (participant.timestamp() < person.timestamp) {
            return;
        }
        if (person.active != participant.active()
                || person.capacity != participant.capacity()
                || !Objects.equals(person.ownCap, participant.interviewCap())) {
            ledger.changed(now);
        }
        if (participant.active()) {
            person.goneSince = Pair.UNSET;
            person.lapsed = false;
            ledger.gone.remove(person);
        } else if (person.active) {
            person.goneSince = now;
            ledger.gone.add(person);
            ledger.republish(person);
        }
        person.timestamp = participant.timestamp();
        person.active = participant.active();
        person.capacity = participant.capacity();
        person.ownCap = participant.interviewCap();
        interviews.trim(person, now);
        ledger.save(person);
    }

    private void configure(Command.Configure configuration, long now) {
        Header header = ledger.header;
        if (configuration.timestamp() < header.configuration.timestamp()) {
            return;
        }
        if (header.configuration.paused() && !configuration.paused()) {
            header.configuredAt = now;
        }
        header.configuration = configuration;
        ledger.saveHeader();
        adoptSettings(now);
    }

    /** Puts the market's overrides over the service's defaults, either of which may have changed. */
    void adoptSettings(long now) {
        Header header = ledger.header;
        ledger.settings = defaults.with(header.configuration.overrides());
        long fingerprint = ledger.settings.fingerprint();
        if (header.settingsFingerprint != fingerprint) {
            header.settingsFingerprint = fingerprint;
            header.configuredAt = now;
            header.trimming = !ledger.open.isEmpty();
            ledger.saveHeader();
            ledger.changed(now);
        }
    }
}
