package dev.shortlist.service.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.avro.Interview;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.MatchStatus;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.ReleaseReason;
import dev.shortlist.avro.ReportKind;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.avro.Side;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes a market's events as records of the output topics. */
public final class OutputEncoder {
    private final Topics topics;
    private final TopicSerdes serdes;

    public OutputEncoder(Topics topics, TopicSerdes serdes) {
        this.topics = topics;
        this.serdes = serdes;
    }

    public Record<byte[], Parcel> encode(String market, Event event, long now) {
        return event.accept(new Event.Visitor<>() {
            @Override
            public Record<byte[], Parcel> listChanged(Event.ListChanged list) {
                String key = Keys.participant(market, side(list.side()), list.id());
                return record(topics.recommendations(), key, recommendations(market, list), now);
            }

            @Override
            public Record<byte[], Parcel> listRemoved(Event.ListRemoved list) {
                String key = Keys.participant(market, side(list.side()), list.id());
                return record(topics.recommendations(), key, null, now);
            }

            @Override
            public Record<byte[], Parcel> matchChanged(Event.MatchChanged match) {
                String key = Keys.pair(market, match.freelancer(), match.employer());
                return record(topics.matches(), key, match(market, match), now);
            }

            @Override
            public Record<byte[], Parcel> matchRemoved(Event.MatchRemoved match) {
                return record(topics.matches(), Keys.pair(market, match.freelancer(), match.employer()), null, now);
            }

            @Override
            public Record<byte[], Parcel> report(Report report) {
                return record(topics.rounds(), Keys.market(market), roundReport(market, report), now);
            }
        });
    }

    private <V> Record<byte[], Parcel> record(Topic<V> topic, String key, @Nullable V value, long now) {
        Headers headers = new RecordHeaders();
        byte[] bytes = value == null ? null : serdes.write(topic, headers, value);
        return new Record<>(key.getBytes(UTF_8), new Parcel(topic.name(), bytes), now, headers);
    }

    private static Recommendations recommendations(String market, Event.ListChanged list) {
        List<Interview> interviews = list.interviews().stream()
                .map(interview -> new Interview(
                        interview.counterpart(),
                        interview.weight(),
                        interview.probability(),
                        interview.matchProbability(),
                        Instant.ofEpochMilli(interview.expiresAt())))
                .toList();
        return new Recommendations(market, side(list.side()), list.id(), list.round(), interviews);
    }

    private static Match match(String market, Event.MatchChanged match) {
        return new Match(
                market,
                match.freelancer(),
                match.employer(),
                match.weight(),
                match.round(),
                Instant.ofEpochMilli(match.matchedAt()),
                match.released() ? MatchStatus.RELEASED : MatchStatus.MATCHED,
                match.id(market),
                match.end() == null ? null : reason(match.end()));
    }

    private static ReleaseReason reason(Event.End end) {
        return switch (end) {
            case RELEASED -> ReleaseReason.RELEASED;
            case COMPLETED -> ReleaseReason.COMPLETED;
            case FORGOTTEN -> ReleaseReason.FORGOTTEN;
            case ERASED -> ReleaseReason.ERASED;
        };
    }

    private static RoundReport roundReport(String market, Report report) {
        return RoundReport.newBuilder()
                .setMarketId(market)
                .setRound(report.round())
                .setKind(report.kind() == Report.Kind.PLANNED ? ReportKind.PLANNED : ReportKind.CLOSED)
                .setAt(Instant.ofEpochMilli(report.at()))
                .setStrategy(report.forecast().strategy())
                .setSeed(report.forecast().seed())
                .setFreelancers(report.size().freelancers())
                .setEmployers(report.size().employers())
                .setPairs(report.size().pairs())
                .setNewInterviews(report.newInterviews())
                .setOpenInterviews(report.openInterviews())
                .setInterviews(count(report.tally().interviews()))
                .setPassed(count(report.tally().passed()))
                .setFailed(count(report.tally().failed()))
                .setDeclined(count(report.tally().declined()))
                .setExpired(count(report.tally().expired()))
                .setMatches(count(report.tally().matches()))
                .setMatchedWeight(report.tally().matchedWeight())
                .setPairsLeft(report.pairsLeft())
                .setExpectedWeight(report.forecast().expectedWeight())
                .setEstimatedShare(report.forecast().estimatedShare())
                .setCutShort(report.forecast().cutShort())
                .setElapsedMs(report.elapsedMillis())
                .build();
    }

    private static int count(long count) {
        return (int) Math.min(Integer.MAX_VALUE, count);
    }

    private static Side side(dev.shortlist.matching.Side side) {
        return side == dev.shortlist.matching.Side.FREELANCER ? Side.FREELANCER : Side.EMPLOYER;
    }
}
