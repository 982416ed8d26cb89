package dev.shortlist.simulator.report;

import dev.shortlist.data.Text;
import dev.shortlist.matching.Strategy;
import dev.shortlist.simulator.compare.Calibration;
import dev.shortlist.simulator.compare.Comparison;
import dev.shortlist.simulator.compare.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The charts of a report. */
final class Charts {
    private static final List<Strategy> HIGHLIGHTED = List.of(Strategy.GREEDY, Strategy.TOP_K, Strategy.SAMPLER);

    private Charts() {}

    static Chart shareByCap(Comparison comparison) {
        List<Double> caps =
                comparison.study().caps().stream().map(Double::valueOf).toList();
        double first = caps.get(0);
        double last = caps.get(caps.size() - 1);
        double margin = Math.max(0.2, (last - first) / 25);
        var x = new Axis("Cap: open interviews per person", first - margin, last + margin, caps, Charts::whole);
        return shares("Share of the best possible result at each cap", comparison, x, Row::cap);
    }

    static Chart shareByInterviews(Comparison comparison) {
        double most =
                comparison.rows().stream().mapToDouble(Row::interviews).max().orElseThrow();
        var x = Axis.covering("Interviews held", 0, most, 1, Charts::whole);
        return shares("Share of the best possible result against interviews held", comparison, x, Row::interviews);
    }

    static Chart calibration(Calibration calibration) {
        double most = calibration.bins().stream()
                .mapToDouble(bin -> Math.max(bin.stated(), bin.high()))
                .max()
                .orElseThrow();
        var x = Axis.covering("Stated chance of passing", 0, most, 0.01, Charts::percent);
        var y = Axis.covering("Actually passed", 0, most, 0.01, Charts::percent);
        var diagonal = List.of(new Chart.Point(0, 0, 0, 0, ""), new Chart.Point(x.to(), y.to(), y.to(), y.to(), ""));
        List<Chart.Point> points = calibration.bins().stream()
                .map(bin -> new Chart.Point(
                        bin.stated(),
                        bin.actual(),
                        bin.low(),
                        bin.high(),
                        Text.count(bin.pairs(), "pair") + ": " + Text.percent(bin.stated()) + " stated, "
                                + Text.percent(bin.actual()) + " passed"))
                .toList();
        return new Chart(
                "Actual pass rate against stated probability",
                x,
                y,
                List.of(new Chart.Series("ideal", diagonal), new Chart.Series("sampler dots", points)));
    }

    /** The CSS class that gives a row its colour. */
    static String style(Row row) {
        if (row.refills()) {
            return "refills";
        }
        return HIGHLIGHTED.contains(row.strategy()) ? row.strategy().label() : "other";
    }

    private static Chart shares(String description, Comparison comparison, Axis x, ToDoubleFunction<Row> across) {
        List<List<Row>> lines = new ArrayList<>();
        for (Strategy strategy : Strategy.values()) {
            if (!HIGHLIGHTED.contains(strategy)) {
                lines.add(comparison.rows(strategy));
            }
        }
        lines.add(comparison.refills());
        HIGHLIGHTED.forEach(strategy -> lines.add(comparison.rows(strategy)));
        var shares = comparison.rows().stream()
                .mapToDouble(row -> row.share().mean())
                .summaryStatistics();
        return new Chart(
                description,
                x,
                Axis.covering("Share of the best possible", shares.getMin(), 1, 0.01, Charts::percent),
                lines.stream()
                        .filter(rows -> !rows.isEmpty())
                        .map(rows -> new Chart.Series(
                                style(rows.get(0)),
                                rows.stream().map(row -> point(row, across)).toList()))
                        .toList());
    }

    private static Chart.Point point(Row row, ToDoubleFunction<Row> across) {
        return new Chart.Point(
                across.applyAsDouble(row),
                row.share().mean(),
                row.share().low(),
                row.share().high(),
                Text.format(
                        "%s, cap %d: %s with %,.0f interviews",
                        row.label(), row.cap(), Text.percent(row.share().mean()), row.interviews()));
    }

    private static String whole(double value) {
        return Text.format("%,.0f", value);
    }

    private static String percent(double fraction) {
        return Text.format("%.0f%%", 100 * fraction);
    }
}
