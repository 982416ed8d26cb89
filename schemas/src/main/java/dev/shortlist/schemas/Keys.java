package dev.shortlist.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.avro.Side;
import dev.shortlist.schemas.BadRecordException.Reason;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Builds and parses record keys: UTF-8 text whose parts are percent-encoded and joined by {@code /}.
 *
 * <p>Building escapes everything but ASCII letters, digits and {@code -._~}. Parsing needs only {@code %} and {@code /}
 * to be escaped, so it reads the keys of any percent-encoder. A plus sign is never a space.
 *
 * <p>The builders throw {@link IllegalArgumentException} for an id that is empty or not Unicode. The parsers throw
 * {@link BadRecordException}.
 */
public final class Keys {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /**
     * What the key of an edge, an outcome or a match names.
     *
     * @param marketId the market
     * @param freelancerId the freelancer
     * @param employerId the employer
     */
    public record PairKey(String marketId, String freelancerId, String employerId) {}

    /**
     * What the key of a participant or of a list of recommendations names.
     *
     * @param marketId the market
     * @param side freelancer or employer, never unknown
     * @param participantId the participant
     */
    public record ParticipantKey(String marketId, Side side, String participantId) {}

    private Keys() {}

    /** The key of a market's settings and round reports. */
    public static String market(String marketId) {
        return escape(marketId);
    }

    /** The key of an edge, an outcome or a match: {@code market/freelancer/employer}. */
    public static String pair(String marketId, String freelancerId, String employerId) {
        return escape(marketId) + '/' + escape(freelancerId) + '/' + escape(employerId);
    }

    /** The key of a participant or of their recommendations: {@code market/side/id}, the side in lower case. */
    public static String participant(String marketId, Side side, String participantId) {
        String sideName = switch (side) {
            case FREELANCER -> "freelancer";
            case EMPLOYER -> "employer";
            case UNKNOWN -> throw new IllegalArgumentException("A key needs the side FREELANCER or EMPLOYER.");
        };
        return escape(marketId) + '/' + sideName + '/' + escape(participantId);
    }

    /** The text of a key as it came from Kafka, refusing bytes that are not UTF-8. */
    public static String text(byte[] key) {
        String text = StrictUtf8.decode(key, 0, key.length);
        if (text == null) {
            throw badKey(new String(key, UTF_8), "is not UTF-8 text. Write keys with a string serializer.");
        }
        return text;
    }

    /** The market that a key names. */
    public static String parseMarket(String key) {
        return parts(key, 1, "market")[0];
    }

    /** The pair that a key names. */
    public static PairKey parsePair(String key) {
        String[] parts = parts(key, 3, "market/freelancer/employer");
        return new PairKey(parts[0], parts[1], parts[2]);
    }

    /** The participant that a key names. The side may be in any letter case. */
    public static ParticipantKey parseParticipant(String key) {
        String[] parts = parts(key, 3, "market/side/id");
        Side side = switch (parts[1].toLowerCase(Locale.ROOT)) {
            case "freelancer" -> Side.FREELANCER;
            case "employer" -> Side.EMPLOYER;
            default -> throw badKey(key, "must have freelancer or employer as its second part.");
        };
        return new ParticipantKey(parts[0], side, parts[2]);
    }

    private static String escape(String id) {
        if (id.isEmpty()) {
            throw new IllegalArgumentException("An id in a key cannot be empty.");
        }
        if (isPlain(id)) {
            return id;
        }
        if (!StrictUtf8.canEncode(id)) {
            throw new IllegalArgumentException("The id " + Excerpt.quoted(id) + " holds half of a surrogate pair.");
        }
        var escaped = new StringBuilder();
        for (byte b : id.getBytes(UTF_8)) {
            if (isUnreserved(b)) {
                escaped.append((char) b);
            } else {
                escaped.append('%').append(HEX.toHexDigits(b));
            }
        }
        return escaped.toString();
    }

    private static boolean isPlain(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (!isUnreserved(id.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUnreserved(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || "-._~".indexOf(c) >= 0;
    }

    private static String[] parts(String key, int count, String form) {
        if (!StrictUtf8.canEncode(key)) {
            throw badKey(key, "holds half of a surrogate pair.");
        }
        String[] parts = key.split("/", count + 1);
        if (parts.length != count) {
            throw badKey(key, "must have the form " + form + ". Write a slash within an id as %2F.");
        }
        for (int i = 0; i < count; i++) {
            if (parts[i].isEmpty()) {
                throw badKey(key, "has an empty part, but must have the form " + form + ".");
            }
            parts[i] = unescape(parts[i], key);
        }
        return parts;
    }

    private static String unescape(String part, String key) {
        // Decoded in place: the result is never longer than its source.
        byte[] bytes = part.getBytes(UTF_8);
        int length = 0;
        int next = 0;
        while (next < bytes.length) {
            byte b = bytes[next++];
            if (b == '%') {
                if (next + 2 > bytes.length
                        || !HexFormat.isHexDigit(bytes[next])
                        || !HexFormat.isHexDigit(bytes[next + 1])) {
                    throw badKey(key, "has a % without two hex digits after it. Write a percent sign as %25.");
                }
                b = (byte) (HexFormat.fromHexDigit(bytes[next]) * 16 + HexFormat.fromHexDigit(bytes[next + 1]));
                next += 2;
            }
            bytes[length++] = b;
        }
        String id = StrictUtf8.decode(bytes, 0, length);
        if (id == null) {
            throw badKey(key, "has escapes that are not UTF-8. Percent-encode the UTF-8 bytes of each id.");
        }
        return id;
    }

    private static BadRecordException badKey(String key, String problem) {
        return new BadRecordException(Reason.BAD_KEY, "The key " + Excerpt.quoted(key) + " " + problem);
    }
}
