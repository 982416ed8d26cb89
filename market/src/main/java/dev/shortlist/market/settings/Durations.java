package dev.shortlist.market.settings;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them: {@code 500ms}, {@code 90s}, {@code 1m}, {@code 12h}, {@code 7d}. */
public final class Durations {
    private record Unit(String suffix, long millis) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("d", 86_400_000),
            new Unit("h", 3_600_000),
            new Unit("m", 60_000),
            new Unit("s", 1_000),
            new Unit("ms", 1));
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,11}) ?([a-z]+)");

    private Durations() {}

    /** Reads {@code text}, or throws an {@link IllegalArgumentException} that calls the value {@code name}. */
    public static Duration parse(String name, String text) {
        if (text.strip().equals("0")) {
            return Duration.ZERO;
        }
        Matcher written = WRITTEN.matcher(text.strip());
        if (written.matches()) {
            for (Unit unit : UNITS) {
                if (unit.suffix().equals(written.group(2))) {
                    return Duration.ofMillis(Long.parseLong(written.group(1)) * unit.millis());
                }
            }
        }
        throw Limits.refusal(name, Limits.quote(text), "a whole number and a unit, such as 500ms, 90s, 5m, 12h or 7d");
    }

    /** Writes {@code duration} in the largest unit that keeps it whole. */
    public static String format(Duration duration) {
        long millis = duration.toMillis();
        if (millis == 0) {
            return "0s";
        }
        Unit unit =
                UNITS.stream().filter(u -> millis % u.millis() == 0).findFirst().orElseThrow();
        return millis / unit.millis() + unit.suffix();
    }
}
