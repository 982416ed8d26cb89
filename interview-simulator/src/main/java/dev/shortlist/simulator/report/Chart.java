package dev.shortlist.simulator.report;

import static java.util.stream.Collectors.joining;

import dev.shortlist.data.Text;
import java.util.List;
import java.util.Map;

/**
 * A line chart, laid out for the template to draw as SVG. The page has no script, so it survives mail filters and
 * previews, and prints as it looks.
 */
record Chart(String description, Axis x, Axis y, List<Series> series) {
    // The plot area within the template's 480 x 340 view box.
    private static final int LEFT = 58;
    private static final int RIGHT = 456;
    private static final int TOP = 12;
    private static final int BOTTOM = 290;

    /** A line; {@code style} is its CSS class. Later lines are drawn over earlier ones. */
    record Series(String style, List<Point> points) {}

    /** A point, its interval, and what it says under the pointer. */
    record Point(double x, double y, double low, double high, String tip) {}

    Map<String, Object> view() {
        return Map.of(
                "description", description,
                "plot", Map.of("left", LEFT, "right", RIGHT, "top", TOP, "bottom", BOTTOM),
                "xTitle", x.title(),
                "yTitle", y.title(),
                "xTicks", x.ticks().stream().map(at -> tick(across(at), x, at)).toList(),
                "yTicks", y.ticks().stream().map(at -> tick(up(at), y, at)).toList(),
                "series", series.stream().map(this::view).toList());
    }

    private static Map<String, String> tick(String position, Axis axis, double value) {
        return Map.of("at", position, "label", axis.label().apply(value));
    }

    private Map<String, Object> view(Series line) {
        return Map.of(
                "style", line.style,
                "path",
                        line.points.stream()
                                .map(p -> across(p.x) + "," + up(p.y))
                                .collect(joining(" ")),
                "points", line.points.stream().map(this::view).toList());
    }

    private Map<String, String> view(Point p) {
        return Map.of("x", across(p.x), "y", up(p.y), "low", up(p.low), "high", up(p.high), "tip", p.tip);
    }

    private String across(double value) {
        return Text.format("%.1f", LEFT + x.fraction(value) * (RIGHT - LEFT));
    }

    private String up(double value) {
        return Text.format("%.1f", BOTTOM - y.fraction(value) * (BOTTOM - TOP));
    }
}
