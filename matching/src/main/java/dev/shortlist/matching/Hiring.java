package dev.shortlist.matching;

import dev.shortlist.matching.solver.Edges;
import dev.shortlist.matching.solver.Solver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The hires of one decision. {@link Patience} says which passes have nothing to wait for. Those, and the passes that
 * compete with them, go to the exact solver, each at its weight less what its people are worth without any pass. A pass
 * is hired if it is ready and in the best matching, or if it is in the best matching in place of one that is due.
 */
final class Hiring {
    /** A contest takes in this many passes, and {@link #RIVALS_EACH} more for each that is ready, the nearest first. */
    private static final int RIVALS = 512;

    private static final int RIVALS_EACH = 16;
    /** The share of its weight that a pass counts for at least, so that a free place is never left empty for nothing. */
    private static final double LEAST_SURPLUS = 1e-3;

    private static final double OUTSIDE = 1;

    private final LiveGraph graph;
    private final Appraiser appraiser;
    private final Patience patience;
    private final Worth worth = new Worth();
    private final List<Matching.Pair> hires = new ArrayList<>();

    Hiring(LiveGraph graph, Appraiser appraiser, Odds odds) {
        this.graph = graph;
        this.appraiser = appraiser;
        patience = new Patience(appraiser, odds);
    }

    List<Matching.Pair> hires() {
        return hires;
    }

    /** Hires these people's passes or says why they wait. A hire puts everyone whom it affects on the agenda. */
    void attendTo(Collection<LivePerson> people) {
        Set<LivePair> passes = new LinkedHashSet<>();
        people.forEach(person -> addPasses(person, passes, Long.MAX_VALUE));
        Set<LivePair> ready = new LinkedHashSet<>();
        List<LivePair> due = new ArrayList<>();
        for (LivePair pass : passes) {
            if (patience.isDue(pass)) {
                due.add(pass);
                ready.add(pass);
            } else {
                Optional<Wait> wait = patience.reasonToWait(pass);
                wait.ifPresentOrElse(reason -> graph.explain(pass, reason), () -> ready.add(pass));
            }
        }
        if (!ready.isEmpty()) {
            settle(ready, due, best(withRivals(ready), ready));
        }
    }

    private void settle(Set<LivePair> ready, List<LivePair> due, Set<LivePair> best) {
        ready.stream().filter(best::contains).forEach(this::hire);
        for (LivePair pass : due) {
            if (graph.holds(pass)) {
                displacing(pass, best).forEach(this::hire);
            }
        }
        for (LivePair pass : ready) {
            if (graph.holds(pass)) {
                graph.explain(pass, Wait.forPair(displacing(pass, best).get(0), pass.deadline()));
            }
        }
    }

    /** The passes that fill one of a loser's people. There are some, or the best matching would have taken it too. */
    private List<LivePair> displacing(LivePair loser, Set<LivePair> best) {
        List<LivePair> freelancers = filling(loser.freelancer, best);
        List<LivePair> employers = filling(loser.employer, best);
        return freelancers.isEmpty() || (!employers.isEmpty() && employers.size() < freelancers.size())
                ? employers
                : freelancers;
    }

    /** A person's passes in the best matching if they take all the room that is left, or else none. */
    private List<LivePair> filling(LivePerson person, Set<LivePair> best) {
        List<LivePair> passes = new ArrayList<>();
        addPasses(person, passes, Long.MAX_VALUE);
        passes.removeIf(pass -> !best.contains(pass));
        return passes.size() == person.room() ? passes : List.of();
    }

    private void hire(LivePair pass) {
        hires.add(pass.named());
        graph.hire(pass);
    }

    private Set<LivePair> withRivals(Set<LivePair> ready) {
        long most = RIVALS + (1L + RIVALS_EACH) * ready.size();
        Set<LivePair> contest = new LinkedHashSet<>(ready);
        Set<LivePerson> seen = new LinkedHashSet<>();
        List<LivePair> queue = new ArrayList<>(ready);
        for (int next = 0; next < queue.size() && contest.size() < most; next++) {
            LivePair pass = queue.get(next);
            contest.add(pass);
            for (LivePerson person : List.of(pass.freelancer, pass.employer)) {
                if (seen.add(person)) {
                    addPasses(person, queue, 3 * most);
                }
            }
        }
        return contest;
    }

    private void addPasses(LivePerson person, Collection<LivePair> passes, long most) {
        for (int place = 0; place < person.passes.size() && passes.size() < most; place++) {
            passes.add(person.passes.get(place));
            appraiser.count(1);
        }
    }

    private Set<LivePair> best(Set<LivePair> contest, Set<LivePair> ready) {
        List<LivePair> passes = new ArrayList<>();
        List<Double> surpluses = new ArrayList<>();
        for (LivePair pass : contest) {
            double surplus =
                    pass.weight() - worthOutside(pass.freelancer, contest) - worthOutside(pass.employer, contest);
            if (ready.contains(pass) || (surplus > 0 && patience.farBetter(pass).isEmpty())) {
                passes.add(pass);
                surpluses.add(Math.max(surplus, LEAST_SURPLUS * pass.weight()));
            }
        }
        return solve(passes, surpluses);
    }

    private double worthOutside(LivePerson person, Set<LivePair> contest) {
        return OUTSIDE
                * appraiser
                        .outlook(person)
                        .with(pair -> !contest.contains(pair), worth)
                        .mean();
    }

    private static Set<LivePair> solve(List<LivePair> passes, List<Double> surpluses) {
        Map<LivePerson, Integer> numbers = new LinkedHashMap<>();
        int[] first = passes.stream()
                .mapToInt(pass -> number(pass.freelancer, numbers))
                .toArray();
        int freelancers = numbers.size();
        int exponent = Math.getExponent(Collections.max(surpluses));
        Edges edges = new Edges();
        for (int i = 0; i < passes.size(); i++) {
            edges.add(i, first[i], number(passes.get(i).employer, numbers), Graph.whole(surpluses.get(i), exponent));
        }
        int[] room = numbers.keySet().stream().mapToInt(LivePerson::room).toArray();
        Set<LivePair> best = new LinkedHashSet<>();
        for (int i : Solver.twoSided(freelancers, room.length).solve(edges, room, null)) {
            best.add(passes.get(i));
        }
        return best;
    }

    private static int number(LivePerson person, Map<LivePerson, Integer> numbers) {
        return numbers.computeIfAbsent(person, unused -> numbers.size());
    }
}
