package dev.shortlist.service.wire;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Participant;
import dev.shortlist.market.Command;
import dev.shortlist.market.Result;
import dev.shortlist.market.settings.Limits;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.matching.Side;
import dev.shortlist.schemas.BadRecordException;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.deadletter.Received;
import dev.shortlist.service.deadletter.Stamps;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads an input record into a command, or throws a {@link Refusal}. Avro classes go no further in. */
public final class InputDecoder {
    /** Hundreds of times a real record, and small enough to cross the re-key topic. */
    static final int MAX_RECORD_BYTES = 64 * 1024;

    /** A command and the market that it is for. */
    public record Addressed(String market, Command command) {
        public Addressed {
            Limits.id("marketId", market);
        }
    }

    /** Makes a command of what a record says, at its timestamp. */
    private interface Reading<T> {
        Addressed of(long timestamp, T content);
    }

    /** What a topic's values mean, and what a key without a value does. */
    private record Input<V>(Topic<V> topic, Reading<V> value, Reading<String> removal) {}

    private final Map<String, Input<?>> inputs;
    private final TopicSerdes serdes;

    public InputDecoder(Topics topics, TopicSerdes serdes) {
        inputs = Stream.<Input<?>>of(
                        new Input<>(topics.edges(), InputDecoder::edge, InputDecoder::noEdge),
                        new Input<>(topics.outcomes(), InputDecoder::outcome, InputDecoder::noOutcome),
                        new Input<>(topics.participants(), InputDecoder::participant, InputDecoder::noParticipant),
                        new Input<>(topics.settings(), InputDecoder::configuration, InputDecoder::noConfiguration))
                .collect(Collectors.toMap(input -> input.topic().name(), input -> input));
        this.serdes = serdes;
    }

    public Addressed decode(Received record, Headers headers, long now) {
        long size = record.sizeWith(headers);
        if (size > MAX_RECORD_BYTES) {
            throw new Refusal(
                    Refusal.TOO_LARGE,
                    "The record is " + size + " bytes, but must be at most " + MAX_RECORD_BYTES + ".");
        }
        Stamps.objection(record.timestamp(), now).ifPresent(message -> {
            throw new Refusal(Refusal.FUTURE_TIMESTAMP, message);
        });
        try {
            return read(Objects.requireNonNull(inputs.get(record.topic())), record, headers);
        } catch (BadRecordException e) {
            throw new Refusal(e.reason(), String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Refusal.INVALID_VALUE, String.valueOf(e.getMessage()));
        }
    }

    private <V> Addressed read(Input<V> input, Received record, Headers headers) {
        if (record.value() != null) {
            return input.value().of(record.timestamp(), serdes.read(input.topic(), headers, record.value()));
        }
        if (record.key() == null) {
            throw new Refusal(
                    BadRecordException.Reason.BAD_KEY,
                    "A record without a value needs a key that names what to remove.");
        }
        return input.removal().of(record.timestamp(), Keys.text(record.key()));
    }

    private static Addressed noEdge(long timestamp, String key) {
        Keys.PairKey pair = Keys.parsePair(key);
        return new Addressed(
                pair.marketId(), new Command.RemoveEdge(timestamp, pair.freelancerId(), pair.employerId()));
    }

    private static Addressed noOutcome(long timestamp, String key) {
        Keys.PairKey pair = Keys.parsePair(key);
        return new Addressed(
                pair.marketId(), new Command.Outcome(timestamp, pair.freelancerId(), pair.employerId(), null, null));
    }

    private static Addressed noParticipant(long timestamp, String key) {
        Keys.ParticipantKey person = Keys.parseParticipant(key);
        return new Addressed(
                person.marketId(), Command.Participant.leaving(timestamp, side(person.side()), person.participantId()));
    }

    private static Addressed noConfiguration(long timestamp, String key) {
        return new Addressed(Keys.parseMarket(key), new Command.Configure(timestamp, false, Map.of()));
    }

    private static Addressed edge(long timestamp, CompatibilityEdge edge) {
        String freelancer = edge.getFreelancerId();
        String employer = edge.getEmployerId();
        return new Addressed(
                edge.getMarketId(),
                edge.getRemoved()
                        ? new Command.RemoveEdge(timestamp, freelancer, employer)
                        : new Command.Edge(timestamp, freelancer, employer, edge.getWeight(), edge.getProbability()));
    }

    private static Addressed outcome(long timestamp, InterviewOutcome outcome) {
        Result result = switch (outcome.getResult()) {
            case PASSED -> Result.PASSED;
            case FAILED -> Result.FAILED;
            case DECLINED -> Result.DECLINED;
            case RELEASED -> Result.RELEASED;
            case HIRED -> Result.HIRED;
            case COMPLETED -> Result.COMPLETED;
            case SCHEDULED -> Result.SCHEDULED;
            case BLOCKED -> Result.BLOCKED;
            case REOPENED -> Result.REOPENED;
            case UNKNOWN ->
                throw new IllegalArgumentException(
                        "result is unknown, but must be one of " + Arrays.toString(Result.values()) + ".");
        };
        return new Addressed(
                outcome.getMarketId(),
                new Command.Outcome(
                        timestamp,
                        outcome.getFreelancerId(),
                        outcome.getEmployerId(),
                        result,
                        outcome.getWeight(),
                        millis(outcome.getUntil())));
    }

    private static Addressed participant(long timestamp, Participant person) {
        if (person.getErase()) {
            return new Addressed(
                    person.getMarketId(),
                    new Command.Erase(
                            timestamp, side(person.getSide()), person.getParticipantId(), person.getBlocked()));
        }
        return new Addressed(
                person.getMarketId(),
                new Command.Participant(
                        timestamp,
                        side(person.getSide()),
                        person.getParticipantId(),
                        person.getCapacity(),
                        person.getInterviewCap(),
                        person.getActive(),
                        millis(person.getUntil()),
                        person.getBlocked()));
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static Addressed configuration(long timestamp, MarketSettings record) {
        Map<Setting, String> overrides = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            Object value = override(record, setting);
            if (value != null) {
                overrides.put(setting, value.toString().strip());
            }
        }
        return new Addressed(record.getMarketId(), new Command.Configure(timestamp, record.getPaused(), overrides));
    }

    private static @Nullable Object override(MarketSettings record, Setting setting) {
        return switch (setting) {
            case CAP -> record.getCap();
            case FREELANCER_CAP -> record.getFreelancerCap();
            case EMPLOYER_CAP -> record.getEmployerCap();
            case ROUND_BUDGET -> record.getRoundBudget();
            case PROBABILITY -> record.getProbability();
            case PLAN_INTERVAL -> record.getPlanInterval();
            case ROUND_DURATION -> record.getRoundDuration();
            case INTERVIEW_TTL -> record.getInterviewTtl();
            case STRATEGY -> record.getStrategy();
            case REALIZATIONS -> record.getRealizations();
            case EFFORT -> record.getEffort();
            case TIME_BUDGET -> record.getTimeBudget();
            case SEED -> record.getSeed();
            case MIN_GAIN -> record.getMinGain();
            case RETENTION -> record.getRetention();
            case PASS_TTL -> record.getPassTtl();
            case MODE -> record.getMode();
            case MAX_WAIT -> record.getMaxWait();
        };
    }

    private static Side side(dev.shortlist.avro.Side side) {
        return switch (side) {
            case FREELANCER -> Side.FREELANCER;
            case EMPLOYER -> Side.EMPLOYER;
            case UNKNOWN -> throw new IllegalArgumentException("side is unknown, but must be FREELANCER or EMPLOYER.");
        };
    }
}
