package dev.shortlist.simulator.compare;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.matching.Estimate;
import dev.shortlist.matching.Evaluation;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The results of one way of choosing interviews, added up over markets draw by draw. */
final class Totals {
    private final double[] weights;
    private final double[] hires;
    private final List<Load> loads = new ArrayList<>();
    private long recordedHires;
    private double recordedWeight;

    /** A fixed plan has one set of interviews, and a process with refills has one for each draw. */
    Totals(int draws, int setsOfInterviews) {
        weights = new double[draws];
        hires = new double[draws];
        for (int i = 0; i < setsOfInterviews; i++) {
            loads.add(new Load(new IntArrayList(), new IntArrayList()));
        }
    }

    void add(Evaluation.Score score) {
        double[] moreWeight = score.weightByDraw();
        double[] moreHires = score.hiresByDraw();
        for (int draw = 0; draw < weights.length; draw++) {
            add(draw, moreWeight[draw], moreHires[draw]);
        }
    }

    void add(int draw, double weight, double count) {
        weights[draw] += weight;
        hires[draw] += count;
    }

    void addInterviews(int set, MarketData market, Map<Person, Integer> interviewsOf) {
        for (Side side : Side.values()) {
            for (String id : market.ids(side)) {
                loads.get(set).of(side).add((int) interviewsOf.getOrDefault(new Person(side, id), 0));
            }
        }
    }

    void addRecorded(long count, double weight) {
        recordedHires += count;
        recordedWeight += weight;
    }

    Estimate shareOf(Totals omniscient) {
        return Estimate.ratio(weights, Arrays.copyOf(omniscient.weights, weights.length));
    }

    /** Scaled from the draws that were played to all of them, so that a lucky few do not flatter a row. */
    double hiresBeside(Totals omniscient) {
        double possible = Arrays.stream(omniscient.hires, 0, hires.length).sum();
        return possible == 0 ? 0 : Arrays.stream(hires).sum() / possible * omniscient.meanHires();
    }

    double meanHires() {
        return Arrays.stream(hires).average().orElseThrow();
    }

    double meanWeight() {
        return Arrays.stream(weights).average().orElseThrow();
    }

    double interviews() {
        return loads.stream()
                .mapToLong(load -> load.freelancers.intStream().asLongStream().sum())
                .average()
                .orElseThrow();
    }

    Spread spread(Side side) {
        return Spread.mean(loads.stream()
                .map(load -> Spread.of(load.of(side).toIntArray()))
                .toList());
    }

    Row.Recorded recordedBeside(Totals omniscient) {
        return new Row.Recorded(
                recordedHires, omniscient.recordedWeight == 0 ? 1 : recordedWeight / omniscient.recordedWeight);
    }

    /** Each person's number of interviews. */
    private record Load(IntArrayList freelancers, IntArrayList employers) {
        IntArrayList of(Side side) {
            return side == Side.FREELANCER ? freelancers : employers;
        }
    }
}
