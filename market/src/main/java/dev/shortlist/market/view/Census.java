package dev.shortlist.market.view;

import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.PairState;
import dev.shortlist.market.state.Person;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Distributions over every pair and person that a market remembers.
 *
 * @param load of the people who have room for a match
 * @param calibration of the interviews that passed or failed, in bands of ten percentage points
 */
public record Census(Map<PairState, Integer> pairs, List<Load> load, List<Band> calibration) {
    private static final int BANDS = 10;

    /** How many people have been given this many interviews in the current round. */
    public record Load(int interviews, int freelancers, int employers) {}

    /** The mean stated probability of some interviews, and the fraction of them that passed. */
    public record Band(int interviews, double predicted, double actual) {}

    static Census of(MarketState state) {
        Map<PairState, Integer> states = new EnumMap<>(PairState.class);
        for (PairState each : PairState.values()) {
            states.put(each, 0);
        }
        int[] held = new int[BANDS];
        int[] passed = new int[BANDS];
        double[] predicted = new double[BANDS];
        for (Person freelancer : state.roster().people(Side.FREELANCER)) {
            for (Pair pair : freelancer.pairs()) {
                states.merge(pair.state(), 1, Integer::sum);
                boolean pass = pair.hire() != null || pair.result() == Result.PASSED;
                if ((pass || pair.result() == Result.FAILED) && pair.edge().timestamp() != Times.EARLIEST) {
                    double probability = pair.probability(state.settings());
                    int band = Math.min(BANDS - 1, (int) (probability * BANDS));
                    held[band]++;
                    passed[band] += pass ? 1 : 0;
                    predicted[band] += probability;
                }
            }
        }
        List<Band> bands = new ArrayList<>();
        for (int band = 0; band < BANDS; band++) {
            if (held[band] > 0) {
                bands.add(new Band(held[band], predicted[band] / held[band], (double) passed[band] / held[band]));
            }
        }
        return new Census(states, loadOf(state), bands);
    }

    private static List<Load> loadOf(MarketState state) {
        Map<Integer, Load> loads = new TreeMap<>();
        state.roster().everyone().filter(person -> person.room() > 0).forEach(person -> {
            int given = person.spentIn(state.round().number());
            int freelancers = person.side() == Side.FREELANCER ? 1 : 0;
            loads.merge(
                    given,
                    new Load(given, freelancers, 1 - freelancers),
                    (a, b) -> new Load(given, a.freelancers() + b.freelancers(), a.employers() + b.employers()));
        });
        return List.copyOf(loads.values());
    }
}
