package dev.shortlist.simulator.replay;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Participant;
import dev.shortlist.market.Command;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Turns one market's commands into the records that a platform sends. */
record CommandEncoder(Topics topics, String market) implements Command.Visitor<ProducerRecord<String, SpecificRecord>> {
    @Override
    public ProducerRecord<String, SpecificRecord> edge(Command.Edge edge) {
        return about(
                topics.edges(),
                edge,
                new CompatibilityEdge(
                        market, edge.freelancer(), edge.employer(), edge.weight(), edge.probability(), false));
    }

    @Override
    public ProducerRecord<String, SpecificRecord> removeEdge(Command.RemoveEdge removal) {
        return about(topics.edges(), removal, null);
    }

    @Override
    public ProducerRecord<String, SpecificRecord> outcome(Command.Outcome outcome) {
        if (outcome.result() == null) {
            return about(topics.outcomes(), outcome, null);
        }
        var result = InterviewResult.valueOf(outcome.result().name());
        return about(
                topics.outcomes(),
                outcome,
                new InterviewOutcome(
                        market,
                        outcome.freelancer(),
                        outcome.employer(),
                        result,
                        outcome.weight(),
                        instant(outcome.until())));
    }

    @Override
    public ProducerRecord<String, SpecificRecord> participant(Command.Participant person) {
        var side = dev.shortlist.avro.Side.valueOf(person.side().name());
        return new ProducerRecord<>(
                topics.participants().name(),
                Keys.participant(market, side, person.id()),
                new Participant(
                        market,
                        side,
                        person.id(),
                        person.capacity(),
                        person.interviewCap(),
                        person.active(),
                        instant(person.until()),
                        person.blocked(),
                        false));
    }

    @Override
    public ProducerRecord<String, SpecificRecord> erase(Command.Erase erasure) {
        var side = dev.shortlist.avro.Side.valueOf(erasure.side().name());
        return new ProducerRecord<>(
                topics.participants().name(),
                Keys.participant(market, side, erasure.id()),
                new Participant(market, side, erasure.id(), 1, null, false, null, erasure.blocked(), true));
    }

    @Override
    public ProducerRecord<String, SpecificRecord> configure(Command.Configure configuration) {
        var settings = MarketSettings.newBuilder().setMarketId(market).setPaused(configuration.paused());
        configuration.overrides().forEach((setting, text) -> override(settings, setting, text.strip()));
        return new ProducerRecord<>(topics.settings().name(), Keys.market(market), settings.build());
    }

    private ProducerRecord<String, SpecificRecord> about(
            Topic<?> topic, Command.AboutPair pair, @Nullable SpecificRecord value) {
        return new ProducerRecord<>(topic.name(), Keys.pair(market, pair.freelancer(), pair.employer()), value);
    }

    private static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }

    private static MarketSettings.Builder override(MarketSettings.Builder settings, Setting setting, String text) {
        return switch (setting) {
            case CAP -> settings.setCap(Integer.valueOf(text));
            case FREELANCER_CAP -> settings.setFreelancerCap(Integer.valueOf(text));
            case EMPLOYER_CAP -> settings.setEmployerCap(Integer.valueOf(text));
            case ROUND_BUDGET -> settings.setRoundBudget(Integer.valueOf(text));
            case REALIZATIONS -> settings.setRealizations(Integer.valueOf(text));
            case PROBABILITY -> settings.setProbability(Double.valueOf(text));
            case EFFORT -> settings.setEffort(Double.valueOf(text));
            case MIN_GAIN -> settings.setMinGain(Double.valueOf(text));
            case SEED -> settings.setSeed(Long.valueOf(text));
            case STRATEGY -> settings.setStrategy(text);
            case PLAN_INTERVAL -> settings.setPlanInterval(text);
            case ROUND_DURATION -> settings.setRoundDuration(text);
            case INTERVIEW_TTL -> settings.setInterviewTtl(text);
            case TIME_BUDGET -> settings.setTimeBudget(text);
            case RETENTION -> settings.setRetention(text);
            case PASS_TTL -> settings.setPassTtl(text);
            case MODE -> settings.setMode(text);
            case MAX_WAIT -> settings.setMaxWait(text);
        };
    }
}
