package dev.shortlist.market.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;

/**
 * What a market accepts. Each check returns its value, or throws an {@link IllegalArgumentException} that names the
 * field, the value and the limit.
 */
public final class Limits {
    /** The longest id, in bytes of UTF-8. */
    public static final int MAX_ID_BYTES = 256;

    /** The most interviews on one list, whatever cap and capacity multiply to: a full list stays under 1 MB. */
    public static final int MAX_CAP = 2_000;

    public static final int MAX_CAPACITY = 10_000;

    /** Low enough that no sum of weights overflows. */
    public static final double MAX_WEIGHT = 1e15;

    /** The most pairs, and the most people, in one market. */
    public static final int MAX_PAIRS = 10_000_000;

    private static final long LAST_TIME =
            Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();

    private static final int QUOTED_CHARACTERS = 60;

    private Limits() {}

    public static String id(String field, String id) {
        if (id.isBlank()) {
            throw new IllegalArgumentException(field + " is empty, but every id needs at least one character.");
        }
        // A char takes at most three bytes, so ordinary ids need not be encoded to be measured.
        if (id.length() * 3L > MAX_ID_BYTES && id.getBytes(UTF_8).length > MAX_ID_BYTES) {
            throw refusal(field, quote(id), "at most " + MAX_ID_BYTES + " bytes long");
        }
        return id;
    }

    public static double weight(double weight) {
        return within("weight", weight, 0, MAX_WEIGHT);
    }

    public static double probability(double probability) {
        return within("probability", probability, 0, 1);
    }

    /** A time in microseconds lies past the limit, and would otherwise pass for one that never comes. */
    public static long time(String field, long millis) {
        if (millis < 0 || millis > LAST_TIME) {
            throw refusal(field, Long.toString(millis), "milliseconds since 1970, and before the year 10000");
        }
        return millis;
    }

    public static double within(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw refusal(field, number(value), "between " + number(least) + " and " + number(most));
        }
        return value;
    }

    /** Someone's text, shortened and with control characters escaped, so that it is safe in a message or a log. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().limit(QUOTED_CHARACTERS).forEach(character -> {
            if (Character.isISOControl(character)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", character));
            } else {
                quoted.appendCodePoint(character);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > QUOTED_CHARACTERS ? "...\"" : "\"");
    }

    static IllegalArgumentException refusal(String field, String value, String expected) {
        return new IllegalArgumentException(field + " is " + value + ", but must be " + expected + ".");
    }

    private static String number(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e12;
        return whole ? BigDecimal.valueOf((long) value).toPlainString() : Double.toString(value);
    }
}
