package dev.shortlist.matching;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Holds pairs as they arrive, 28 bytes each, and puts them in a graph's canonical order. */
final class GraphAssembly {
    /** Far above any price, and low enough that sums of squares stay finite. */
    private static final double MAX_WEIGHT = 1e100;

    private final boolean general;
    private final Roster freelancers = new Roster();
    private final Roster employers;
    private final IntArrayList firsts = new IntArrayList();
    private final IntArrayList seconds = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final DoubleArrayList probabilities = new DoubleArrayList();
    private final List<PairState> states = new ArrayList<>();

    /** The people of one side, numbered in order of arrival. A HashMap stays fast on ids made to collide. */
    static final class Roster {
        final Map<String, Integer> capacities = new HashMap<>();
        final Map<String, Integer> caps = new HashMap<>();
        private final Map<String, Integer> arrivals = new HashMap<>();

        private int number(String id) {
            Integer known = arrivals.get(id);
            if (known != null) {
                return known;
            }
            arrivals.put(id, arrivals.size());
            return arrivals.size() - 1;
        }

        private String[] sortedIds() {
            return arrivals.keySet().stream().sorted().toArray(String[]::new);
        }

        /** Enters capacities and caps, and returns each person's final number by order of arrival. */
        private int[] enrol(People people, int from, int to) {
            int[] numbers = new int[arrivals.size()];
            for (int person = from; person < to; person++) {
                String id = people.ids[person];
                numbers[number(id)] = person;
                people.capacity[person] = capacities.getOrDefault(id, 1);
                people.cap[person] = caps.getOrDefault(id, People.NO_CAP);
            }
            return numbers;
        }
    }

    GraphAssembly(boolean general) {
        this.general = general;
        employers = general ? freelancers : new Roster();
    }

    Roster roster(Side side) {
        return switch (side) {
            case FREELANCER -> freelancers;
            case EMPLOYER -> employers;
        };
    }

    /** Refuses a pair with a value out of range, by name. */
    static void check(String freelancer, String employer, double weight, double probability) {
        Objects.requireNonNull(freelancer, "freelancer");
        Objects.requireNonNull(employer, "employer");
        try {
            Require.between("weight", weight, 0, MAX_WEIGHT);
            Require.between("probability", probability, 0, 1);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name(freelancer, employer) + ": " + e.getMessage(), e);
        }
    }

    void add(String freelancer, String employer, double weight, double probability, PairState state) {
        check(freelancer, employer, weight, probability);
        if (general && freelancer.equals(employer)) {
            throw new IllegalArgumentException(
                    name(freelancer, employer) + " joins a person to themselves. Leave it out.");
        }
        boolean reversed = general && freelancer.compareTo(employer) > 0;
        firsts.add(freelancers.number(reversed ? employer : freelancer));
        seconds.add(employers.number(reversed ? freelancer : employer));
        weights.add(weight);
        probabilities.add(probability);
        states.add(state);
    }

    Graph build() {
        People people = new People(freelancers.sortedIds(), general ? new String[0] : employers.sortedIds(), general);
        int[] firstNumber = freelancers.enrol(people, 0, people.freelancers);
        int[] secondNumber = general ? firstNumber : employers.enrol(people, people.freelancers, people.size());
        int size = firsts.size();
        int[] order = new int[size];
        Arrays.setAll(order, i -> i);
        order = Indices.sorted(order, arrival -> secondNumber[seconds.getInt(arrival)], people.size());
        order = Indices.sorted(order, arrival -> firstNumber[firsts.getInt(arrival)], people.size());

        int[] first = new int[size];
        int[] second = new int[size];
        double[] weight = new double[size];
        double[] probability = new double[size];
        PairState[] state = new PairState[size];
        for (int pair = 0; pair < size; pair++) {
            int arrival = order[pair];
            first[pair] = firstNumber[firsts.getInt(arrival)];
            second[pair] = secondNumber[seconds.getInt(arrival)];
            weight[pair] = weights.getDouble(arrival);
            probability[pair] = probabilities.getDouble(arrival);
            state[pair] = states.get(arrival);
            if (pair > 0 && first[pair] == first[pair - 1] && second[pair] == second[pair - 1]) {
                throw new IllegalArgumentException(name(people.ids[first[pair]], people.ids[second[pair]])
                        + " was added twice. Add each pair once.");
            }
        }
        return new Graph(people, first, second, weight, probability, state);
    }

    private static String name(String freelancer, String employer) {
        return "The pair (" + freelancer + ", " + employer + ")";
    }
}
