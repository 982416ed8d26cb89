package dev.shortlist.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Participant;
import dev.shortlist.avro.Side;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;

/** One record for each way of being wrong, with the reason that it must get and words that its message must have. */
public final class BadRecords {
    public record Bad(ProducerRecord<byte[], byte[]> record, String reason, String says) {}

    /** The most that a producer and a broker take by default, less their framing. */
    private static final int NEAR_THE_LIMIT = 1024 * 1024 - 100;

    private BadRecords() {}

    public static List<Bad> all(Topics topics, Wire wire, String market) {
        Topic<?> edges = topics.edges();
        byte[] good = wire.bytes(edges, new CompatibilityEdge(market, "f", "e", 1.0, null, false));
        byte[] unknownId = good.clone();
        ByteBuffer.wrap(unknownId).putInt(1, 987_654);
        byte[] hugeString = ByteBuffer.allocate(10)
                .put(good, 0, 5)
                .put(new byte[] {(byte) 0xF0, (byte) 0xFF, (byte) 0xFF, (byte) 0xFF, 0x0E})
                .array();
        byte[] large = new byte[NEAR_THE_LIMIT];
        new Random(1).nextBytes(large);
        var unknownResult = new InterviewOutcome(market, "f", "e", InterviewResult.UNKNOWN, null);
        var crowded = new Participant(market, Side.EMPLOYER, "e", 10_001, null, true);
        var unknownSide = new Participant(market, Side.UNKNOWN, "e", 1, null, true);
        var badInterval = MarketSettings.newBuilder()
                .setMarketId(market)
                .setPlanInterval("soon")
                .build();
        return List.of(
                bad(edges, new byte[] {7, 1, 2, 3, 4, 5, 6}, "not-avro", ""),
                bad(edges, new byte[0], "not-avro", ""),
                bad(edges, "{\"marketId\": \"m\"}".getBytes(UTF_8), "not-avro", "JSON"),
                bad(edges, unknownId, "unknown-schema", "987654"),
                bad(edges, hugeString, "malformed", ""),
                bad(edges, Arrays.copyOf(good, good.length - 3), "malformed", ""),
                bad(topics.outcomes(), good, "wrong-schema", "CompatibilityEdge"),
                bad(edges, large, "too-large", "at most 65536"),
                edge(wire, edges, new CompatibilityEdge(market, "f", "e", Double.NaN, null, false), "weight is NaN"),
                edge(wire, edges, new CompatibilityEdge(market, "f", "e", -1.0, null, false), "weight is -1"),
                edge(
                        wire,
                        edges,
                        new CompatibilityEdge(market, "f", "e", 1.0, 35.0, false),
                        "probability is 35, but must be between 0 and 1"),
                edge(wire, edges, new CompatibilityEdge(market, "", "e", 1.0, null, false), "freelancerId is empty"),
                edge(
                        wire,
                        edges,
                        new CompatibilityEdge("m".repeat(257), "f", "e", 1.0, null, false),
                        "at most 256 bytes"),
                bad(topics.outcomes(), wire.bytes(topics.outcomes(), unknownResult), "invalid-value", "result"),
                bad(
                        topics.participants(),
                        wire.bytes(topics.participants(), crowded),
                        "invalid-value",
                        "capacity is 10001"),
                bad(topics.participants(), wire.bytes(topics.participants(), unknownSide), "invalid-value", "side"),
                bad(topics.settings(), wire.bytes(topics.settings(), badInterval), "invalid-value", "plan-interval"),
                new Bad(new ProducerRecord<>(edges.name(), null, null), "bad-key", "needs a key"),
                new Bad(
                        new ProducerRecord<>(edges.name(), "m/f".getBytes(UTF_8), null),
                        "bad-key",
                        "market/freelancer/employer"));
    }

    private static Bad edge(Wire wire, Topic<?> edges, CompatibilityEdge edge, String says) {
        return bad(edges, wire.bytes(edges, edge), "invalid-value", says);
    }

    private static Bad bad(Topic<?> topic, byte[] value, String reason, String says) {
        return new Bad(new ProducerRecord<>(topic.name(), "key".getBytes(UTF_8), value), reason, says);
    }
}
