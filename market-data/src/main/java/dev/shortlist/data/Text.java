package dev.shortlist.data;

import dev.shortlist.market.settings.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Words and numbers for people to read, the same in every locale. */
public final class Text {
    private static final int MINUTE = 60;
    private static final int HOUR = 60 * MINUTE;
    private static final int DAY = 24 * HOUR;

    private Text() {}

    /** Someone else's text, made harmless to a terminal: control and direction characters are spelled out. */
    public static String printable(String text) {
        var result = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || reorders) {
                result.append(format("\\u%04x", c));
            } else {
                result.appendCodePoint(c);
            }
        });
        return result.toString();
    }

    /** Someone else's text, printable, shortened and in quotes. */
    public static String quoted(String text) {
        return printable(Limits.quote(text));
    }

    /** "1 pair", "1,200 pairs". */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    /** "87.5%" for 0.875. */
    public static String percent(double fraction) {
        return format("%.1f%%", 100 * fraction);
    }

    /** A weight to about four significant digits: "1,234,567", "12.35", "0.001234". */
    public static String amount(double value) {
        if (value >= 1000) {
            return format("%,.0f", value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A length of time in the largest unit of which there are at least two: "90 seconds", "2.5 days". */
    public static String duration(double seconds) {
        if (seconds < 2 * MINUTE) {
            return count(Math.round(seconds), "second");
        }
        if (seconds < 2 * HOUR) {
            return count(Math.round(seconds / MINUTE), "minute");
        }
        return seconds < 2 * DAY ? format("%.1f hours", seconds / HOUR) : format("%,.1f days", seconds / DAY);
    }

    /** An estimate without the digits that are only noise. */
    public static double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.rint(value * scale) / scale;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of its library.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
