package dev.shortlist.market.rules;

import dev.shortlist.market.Report;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.PairState;
import dev.shortlist.market.state.Person;
import dev.shortlist.matching.Graph;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A copy of what a solve needs. Taking it is a plain copy, quick enough for the market's own thread; turning it into
 * a graph is left to the worker.
 */
final class Snapshot {
    private record Member(Side side, String id, int room, int cap) {}

    private final List<Member> members = new ArrayList<>();
    private final List<String> freelancers = new ArrayList<>();
    private final List<String> employers = new ArrayList<>();
    private final List<PairState> states = new ArrayList<>();
    private final DoubleList weights = new DoubleArrayList();
    private final DoubleList probabilities = new DoubleArrayList();

    /** Every pair that could still become a match, whether or not its people have a slot for it. */
    static Snapshot toPlan(MarketState state) {
        Settings settings = state.settings();
        Snapshot snapshot = new Snapshot();
        Set<Person> people = new HashSet<>();
        for (Person freelancer : state.roster().people(Side.FREELANCER)) {
            int before = snapshot.pairs();
            for (Pair pair : freelancer.pairs()) {
                if (pair.interview() != null || pair.isMatchable() || pair.isPromising(settings)) {
                    snapshot.add(pair, pair.state(), pair.probability(settings));
                    people.add(pair.employer());
                }
            }
            if (snapshot.pairs() > before) {
                people.add(freelancer);
            }
        }
        people.forEach(
                person -> snapshot.add(person, person.room(), person.open().size() + state.freeSlots(person)));
        return snapshot;
    }

    void add(Person person, int room, int cap) {
        members.add(new Member(person.side(), person.id(), room, cap));
    }

    void add(Pair pair, PairState state, double probability) {
        freelancers.add(pair.freelancer().id());
        employers.add(pair.employer().id());
        states.add(state);
        weights.add(pair.weight());
        probabilities.add(probability);
    }

    int pairs() {
        return states.size();
    }

    Report.Size size() {
        int freelancerCount = (int) members.stream()
                .filter(member -> member.side() == Side.FREELANCER)
                .count();
        return new Report.Size(freelancerCount, members.size() - freelancerCount, pairs());
    }

    Graph toGraph() {
        Graph.Builder graph = Graph.builder();
        for (int i = 0; i < pairs(); i++) {
            String freelancer = freelancers.get(i);
            String employer = employers.get(i);
            double weight = weights.getDouble(i);
            switch (states.get(i)) {
                case PASSED -> graph.passed(freelancer, employer, weight);
                case OPEN -> graph.open(freelancer, employer, weight, probabilities.getDouble(i));
                default -> graph.pair(freelancer, employer, weight, probabilities.getDouble(i));
            }
        }
        for (Member member : members) {
            graph.capacity(member.side(), member.id(), member.room());
            graph.cap(member.side(), member.id(), member.cap());
        }
        return graph.build();
    }
}
