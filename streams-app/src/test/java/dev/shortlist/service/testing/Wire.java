package dev.shortlist.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.MatchStatus;
import dev.shortlist.avro.Participant;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.avro.Side;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;
import dev.shortlist.schemas.AvroSerde;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.text.CaseUtils;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A platform's end of the topics: commands to records and records to events, written apart from the service's. */
public final class Wire {
    /** An order across the output topics that fits the rules. Records of one topic must keep their own. */
    public static final Comparator<Published> IN_ORDER = Comparator.comparingInt(Published::round)
            .thenComparingInt(published -> published.event().accept(new PlaceInRound()));

    /** A tombstone and a release belong to no round, and have 0. */
    public record Published(String market, int round, Event event) {}

    private static final class PlaceInRound implements Event.Visitor<Integer> {
        @Override
        public Integer listChanged(Event.ListChanged list) {
            return 0;
        }

        @Override
        public Integer listRemoved(Event.ListRemoved list) {
            return 0;
        }

        @Override
        public Integer matchChanged(Event.MatchChanged match) {
            return 1;
        }

        @Override
        public Integer matchRemoved(Event.MatchRemoved match) {
            return 1;
        }

        @Override
        public Integer report(Report report) {
            return 2;
        }
    }

    private final Topics topics;
    private final AvroSerde<SpecificRecord> serde = new AvroSerde<>();

    public Wire(Topics topics, String registryUrl) {
        this.topics = topics;
        serde.configure(Map.of("schema.registry.url", registryUrl), false);
    }

    public byte[] bytes(Topic<?> topic, SpecificRecord value) {
        return serde.serializer().serialize(topic.name(), value);
    }

    /** Removals go as tombstones, and everything else without a key. */
    public ProducerRecord<byte[], byte[]> record(String market, Command command) {
        long time = command.timestamp();
        return command.accept(new Command.Visitor<>() {
            @Override
            public ProducerRecord<byte[], byte[]> edge(Command.Edge edge) {
                return valued(
                        topics.edges(),
                        time,
                        new CompatibilityEdge(
                                market, edge.freelancer(), edge.employer(), edge.weight(), edge.probability(), false));
            }

            @Override
            public ProducerRecord<byte[], byte[]> removeEdge(Command.RemoveEdge removal) {
                return tombstone(topics.edges(), time, Keys.pair(market, removal.freelancer(), removal.employer()));
            }

            @Override
            public ProducerRecord<byte[], byte[]> outcome(Command.Outcome outcome) {
                if (outcome.result() == null) {
                    return tombstone(
                            topics.outcomes(), time, Keys.pair(market, outcome.freelancer(), outcome.employer()));
                }
                InterviewResult result =
                        InterviewResult.valueOf(outcome.result().name());
                return valued(
                        topics.outcomes(),
                        time,
                        new InterviewOutcome(
                                market,
                                outcome.freelancer(),
                                outcome.employer(),
                                result,
                                outcome.weight(),
                                instant(outcome.until())));
            }

            @Override
            public ProducerRecord<byte[], byte[]> participant(Command.Participant person) {
                Side side = Side.valueOf(person.side().name());
                return person.active()
                        ? valued(
                                topics.participants(),
                                time,
                                new Participant(
                                        market,
                                        side,
                                        person.id(),
                                        person.capacity(),
                                        person.interviewCap(),
                                        true,
                                        instant(person.until()),
                                        person.blocked(),
                                        false))
                        : tombstone(topics.participants(), time, Keys.participant(market, side, person.id()));
            }

            @Override
            public ProducerRecord<byte[], byte[]> erase(Command.Erase erasure) {
                Side side = Side.valueOf(erasure.side().name());
                return valued(
                        topics.participants(),
                        time,
                        new Participant(market, side, erasure.id(), 1, null, true, null, erasure.blocked(), true));
            }

            @Override
            public ProducerRecord<byte[], byte[]> configure(Command.Configure configuration) {
                return valued(topics.settings(), time, settings(market, configuration));
            }
        });
    }

    private static Instant instant(Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }

    private static MarketSettings settings(String market, Command.Configure configuration) {
        MarketSettings settings = MarketSettings.newBuilder()
                .setMarketId(market)
                .setPaused(configuration.paused())
                .build();
        configuration.overrides().forEach((setting, text) -> {
            Schema.Field field = settings.getSchema().getField(CaseUtils.toCamelCase(setting.key(), false, '-'));
            Object value = switch (field.schema().getTypes().get(1).getType()) {
                case INT -> Integer.valueOf(text);
                case LONG -> Long.valueOf(text);
                case DOUBLE -> Double.valueOf(text);
                default -> text;
            };
            settings.put(field.pos(), value);
        });
        return settings;
    }

    private ProducerRecord<byte[], byte[]> valued(Topic<?> topic, long time, SpecificRecord value) {
        return new ProducerRecord<>(topic.name(), null, time, null, bytes(topic, value));
    }

    private static ProducerRecord<byte[], byte[]> tombstone(Topic<?> topic, long time, String key) {
        return new ProducerRecord<byte[], byte[]>(topic.name(), null, time, key.getBytes(UTF_8), null);
    }

    /** Takes who and what from the key, so that a wrong key is a wrong event. */
    public Published read(String topic, byte[] keyBytes, byte[] bytes) {
        String key = Keys.text(keyBytes);
        SpecificRecord value = serde.deserializer().deserialize(topic, bytes);
        if (value instanceof RoundReport report) {
            return new Published(Keys.parseMarket(key), report.getRound(), report(report));
        }
        if (value instanceof Match match) {
            Keys.PairKey pair = Keys.parsePair(key);
            boolean released = match.getStatus() == MatchStatus.RELEASED;
            Event event = new Event.MatchChanged(
                    pair.freelancerId(),
                    pair.employerId(),
                    match.getWeight(),
                    match.getRound(),
                    match.getMatchedAt().toEpochMilli(),
                    released ? end(match) : null);
            return new Published(pair.marketId(), released ? 0 : match.getRound(), event);
        }
        if (topic.equals(topics.matches().name())) {
            Keys.PairKey pair = Keys.parsePair(key);
            return new Published(pair.marketId(), 0, new Event.MatchRemoved(pair.freelancerId(), pair.employerId()));
        }
        Keys.ParticipantKey person = Keys.parseParticipant(key);
        var side = dev.shortlist.matching.Side.valueOf(person.side().name());
        if (value == null) {
            return new Published(person.marketId(), 0, new Event.ListRemoved(side, person.participantId()));
        }
        if (!(value instanceof Recommendations list)) {
            throw new AssertionError(topic + " holds a " + value.getSchema().getName() + ".");
        }
        var interviews = list.getInterviews().stream()
                .map(line -> new Event.Interview(
                        line.getCounterpartId(),
                        line.getWeight(),
                        line.getProbability(),
                        line.getMatchProbability(),
                        line.getExpiresAt().toEpochMilli()))
                .toList();
        return new Published(
                person.marketId(),
                list.getRound(),
                new Event.ListChanged(side, person.participantId(), list.getRound(), interviews));
    }

    /** Release 1.0.0 gives no reason, since it has only one. */
    private static Event.End end(Match match) {
        return match.getReleaseReason() == null
                ? Event.End.RELEASED
                : Event.End.valueOf(match.getReleaseReason().name());
    }

    private static Report report(RoundReport report) {
        return new Report(
                Report.Kind.valueOf(report.getKind().name()),
                report.getRound(),
                report.getAt().toEpochMilli(),
                new Report.Size(report.getFreelancers(), report.getEmployers(), report.getPairs()),
                report.getNewInterviews(),
                report.getOpenInterviews(),
                report.getPairsLeft(),
                new Tally(
                        report.getInterviews(),
                        report.getPassed(),
                        report.getFailed(),
                        report.getDeclined(),
                        report.getExpired(),
                        report.getMatches(),
                        report.getMatchedWeight()),
                new Report.Forecast(
                        report.getStrategy(),
                        report.getSeed(),
                        report.getExpectedWeight(),
                        report.getEstimatedShare(),
                        report.getCutShort()),
                report.getElapsedMs());
    }
}
