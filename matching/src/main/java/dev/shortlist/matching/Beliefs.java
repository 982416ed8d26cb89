package dev.shortlist.matching;

import static dev.shortlist.matching.ValueCurves.LEVELS;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Estimates what one more interview would add to a plan, by belief propagation (the cavity method) in place of draws.
 *
 * <p>A pair that passes offers each of its people its weight, less what the other is worth without the pair. A person is
 * worth their best offer. Passing these distributions along the plan's pairs is exact on a tree, up to the grid of
 * {@link ValueCurves}, and realized plans are nearly forests. Above all it is free of sampling noise, which otherwise
 * decides between the many candidates that are almost equally good.
 */
final class Beliefs {
    /** Keeps every offer's curve above 0, so that it can be divided out again. */
    private static final float SUREST = 0.999f;
    /** The part of probability x weight that even a needless interview scores, so that such ones are ranked too. */
    private static final float LEAST_GAIN = 1e-7f;

    private static final int NO_OFFER = 0;

    private final Graph graph;
    private final Workers workers;
    private final ValueCurves curves;
    /** The distance between two levels of each person's grid. */
    private final float[] step;

    /** The pairs of person p are incident[start[p]] up to incident[start[p + 1]]. */
    private final int[] start;

    private int[] incident = new int[0];
    private int[] current = new int[0];
    /** Where a pair's offer to its first person starts, followed by that to its second; or {@link #NO_OFFER}. */
    private final int[] offerAt;

    private float[] offers = new float[0];
    private int offersEnd = 2 * LEVELS;
    private final IntArrayList vacant = new IntArrayList();

    /** What {@link #gain} reads: each person's curve, and the area under it up to each level. */
    private final float[] chance;

    private final float[] area;

    Beliefs(Workspace workspace) {
        graph = workspace.graph;
        workers = workspace.workers;
        int people = graph.people.size();
        curves = new ValueCurves(graph.people);
        step = new float[people];
        start = new int[people + 1];
        offerAt = new int[graph.size()];
        chance = new float[people * LEVELS];
        area = new float[people * LEVELS];
        for (int pair = 0; pair < graph.size(); pair++) {
            float wanted = graph.isViable(pair) ? (float) graph.wholeWeight[pair] / (LEVELS - 1) : 0;
            step[graph.first[pair]] = Math.max(step[graph.first[pair]], wanted);
            step[graph.second[pair]] = Math.max(step[graph.second[pair]], wanted);
        }
    }

    /** Takes up a plan, open and passed pairs included. Pairs that were in the last one keep their offers. */
    void follow(int[] pairs) {
        forgetAllBut(pairs);
        reserve(pairs.length);
        link(pairs);
    }

    /** Renews every offer, the given number of times. */
    void propagate(int sweeps) {
        People people = graph.people;
        // Freelancers go first, and read only the employers' curves.
        workers.forEach(people.general ? 0 : people.freelancers, people.size(), this::collectOffers);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            if (people.general) {
                IntStream.range(0, people.size()).forEach(this::renewOffers);
            } else {
                // One side's offers depend only on the other's, so the order within a side cannot matter.
                workers.forEach(0, people.freelancers, this::renewOffers);
                workers.forEach(people.freelancers, people.size(), this::renewOffers);
            }
        }
    }

    /** Frees the memory of the pairs that have left. Handed out in the same order, it stays near its new users. */
    private void forgetAllBut(int[] pairs) {
        BitSet staying = Indices.toSet(pairs);
        for (int i = current.length - 1; i >= 0; i--) {
            if (!staying.get(current[i])) {
                vacant.push(offerAt[current[i]]);
                offerAt[current[i]] = NO_OFFER;
            }
        }
        current = pairs;
    }

    private void reserve(int pairs) {
        int needed = Math.multiplyExact(pairs + 1, 2 * LEVELS);
        if (offers.length < needed) {
            offers = Arrays.copyOf(offers, Math.addExact(needed, needed / 16));
            Arrays.fill(offers, NO_OFFER, NO_OFFER + 2 * LEVELS, 1);
        }
    }

    private void link(int[] pairs) {
        Arrays.fill(start, 0);
        for (int pair : pairs) {
            start[graph.first[pair]]++;
            start[graph.second[pair]]++;
            if (offerAt[pair] == NO_OFFER) {
                offerAt[pair] = vacant.isEmpty() ? offersEnd : vacant.popInt();
                offersEnd = Math.max(offersEnd, offerAt[pair] + 2 * LEVELS);
                System.arraycopy(offers, NO_OFFER, offers, offerAt[pair], 2 * LEVELS);
            }
        }
        for (int person = 1; person < start.length; person++) {
            start[person] += start[person - 1];
        }
        if (incident.length < 2 * pairs.length) {
            incident = new int[offers.length / LEVELS];
        }
        for (int pair : pairs) {
            incident[--start[graph.first[pair]]] = pair;
            incident[--start[graph.second[pair]]] = pair;
        }
    }

    private int offerTo(int person, int pair) {
        return offerAt[pair] + (person == graph.first[pair] ? 0 : LEVELS);
    }

    private void collectOffers(int person) {
        curves.clear(person);
        for (int i = start[person]; i < start[person + 1]; i++) {
            curves.add(person, offers, offerTo(person, incident[i]));
        }
    }

    private void renewOffers(int person) {
        float[] theirs = new float[LEVELS];
        float[] mass = new float[LEVELS + 1];
        for (int i = start[person]; i < start[person + 1]; i++) {
            int pair = incident[i];
            int other = graph.first[pair] + graph.second[pair] - person;
            curves.without(other, offers, offerTo(other, pair), theirs, 0);
            spread(theirs, (float) graph.wholeWeight[pair] / step[person], step[other] / step[person], mass);
            float passes = Math.min(SUREST, (float) graph.probability[pair]);
            float above = 0;
            for (int level = LEVELS - 1, offer = offerTo(person, pair); level >= 0; level--) {
                offers[offer + level] = 1 - passes * (above < 1 ? above : 1);
                above += mass[level];
            }
        }
        collectOffers(person);
    }

    /** Lays the weight less the other's value on this person's grid. Splitting between two levels keeps the mean. */
    private static void spread(float[] theirs, float weight, float theirStep, float[] mass) {
        Arrays.fill(mass, 0);
        float below = 0;
        float left = weight;
        for (int level = 0; level < LEVELS && left > 0; level++, left -= theirStep) {
            float share = theirs[level] - below;
            below = theirs[level];
            int lower = Math.min(LEVELS - 1, (int) left);
            mass[lower] += share * (1 - (left - lower));
            mass[lower + 1] += share * (left - lower);
        }
    }

    /**
     * Prepares {@link #gain} for choosing replacements: each person is valued without the given pair of theirs, or as
     * they are where that is -1. Everybody further off still counts on the whole plan, since it will be whole again.
     */
    void supposeWithout(int[] pairOfPerson) {
        workers.forEach(0, graph.people.size(), person -> {
            int pair = pairOfPerson[person];
            int at = person * LEVELS;
            curves.without(person, offers, pair < 0 ? NO_OFFER : offerTo(person, pair), chance, at);
            float sum = 0;
            for (int level = 0; level < LEVELS; level++) {
                area[at + level] = sum;
                sum += chance[at + level];
            }
        });
    }

    /** Probability x the mean of max(0, weight - one person's value - the other's), in whole weights. */
    double gain(int pair) {
        int one = graph.first[pair] * LEVELS;
        int other = graph.second[pair] * LEVELS;
        float unit = step[graph.second[pair]];
        float weight = (float) graph.wholeWeight[pair] / unit;
        float stride = step[graph.first[pair]] / unit;
        float surplus = 0;
        float below = 0;
        float left = weight;
        for (int level = 0; level < LEVELS && left > 0; level++, left -= stride) {
            int lower = Math.min(LEVELS - 1, (int) left);
            surplus += (chance[one + level] - below) * (area[other + lower] + (left - lower) * chance[other + lower]);
            below = chance[one + level];
        }
        return Math.max(1, graph.probability[pair] * unit * (surplus + LEAST_GAIN * weight));
    }
}
