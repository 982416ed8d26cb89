package dev.shortlist.simulator.compare;

import dev.shortlist.matching.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The results of a study.
 *
 * @param omniscientHires the expected hires if every pair were interviewed
 * @param rows by rising cap
 * @param calibration present if the file has outcomes
 */
public record Comparison(
        Study study,
        double omniscientHires,
        double omniscientWeight,
        List<Row> rows,
        Optional<Calibration> calibration) {
    public Comparison {
        rows = List.copyOf(rows);
    }

    /** Plans and scores everything in the study. {@code progress} is called from any thread. */
    public static Comparison of(Study study, Consumer<String> progress) {
        return new Comparer(study, progress).run();
    }

    /** A strategy's rows without refills, by rising cap. */
    public List<Row> rows(Strategy strategy) {
        return rows.stream()
                .filter(row -> row.strategy() == strategy && !row.refills())
                .toList();
    }

    public List<Row> refills() {
        return rows.stream().filter(Row::refills).toList();
    }

    public Row row(Strategy strategy, int cap) {
        return rows(strategy).get(study.caps().indexOf(cap));
    }

    /** A row's weight, counted in hires of average weight. In a market without weights, that is its hires. */
    public double averageHires(Row row) {
        return row.share().mean() * omniscientHires;
    }

    /** The sampler's row that gives most, net of its interviews, if an average hire is worth this many of them. */
    public Row advice(double hireWorth) {
        return rows(Strategy.SAMPLER).stream()
                .reduce((best, next) -> net(next, hireWorth) > net(best, hireWorth) ? next : best)
                .orElseThrow();
    }

    private double net(Row row, double hireWorth) {
        return averageHires(row) * hireWorth - row.interviews();
    }
}
