package dev.shortlist.simulator.replay;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.MatchStatus;
import dev.shortlist.avro.Participant;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.ReportKind;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.matching.Side;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topics;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The platform's end of the topic contract: commands become records, and records become events. */
final class Records {
    private Records() {}

    static ProducerRecord<String, SpecificRecord> of(Topics topics, String market, Command command) {
        if (command instanceof Command.Edge edge) {
            return new ProducerRecord<>(
                    topics.edges().name(),
                    Keys.pair(market, edge.freelancer(), edge.employer()),
                    new CompatibilityEdge(
                            market, edge.freelancer(), edge.employer(), edge.weight(), edge.probability(), false));
        }
        if (command instanceof Command.Outcome outcome && outcome.result() != null) {
            var result = InterviewResult.valueOf(outcome.result().name());
            return new ProducerRecord<>(
                    topics.outcomes().name(),
                    Keys.pair(market, outcome.freelancer(), outcome.employer()),
                    new InterviewOutcome(market, outcome.freelancer(), outcome.employer(), result, outcome.weight()));
        }
        if (command instanceof Command.Participant person) {
            var side = dev.shortlist.avro.Side.valueOf(person.side().name());
            return new ProducerRecord<>(
                    topics.participants().name(),
                    Keys.participant(market, side, person.id()),
                    new Participant(
                            market, side, person.id(), person.capacity(), person.interviewCap(), person.active()));
        }
        if (command instanceof Command.Configure configure) {
            var settings = MarketSettings.newBuilder().setMarketId(market).setPaused(configure.paused());
            configure.overrides().forEach((setting, text) -> override(settings, setting, text.strip()));
            return new ProducerRecord<>(topics.settings().name(), Keys.market(market), settings.build());
        }
        throw new IllegalArgumentException("Simulated people never send " + command);
    }

    /** The market of any record of the contract. */
    static String marketOf(SpecificRecord value) {
        return value.get(value.getSchema().getField("marketId").pos()).toString();
    }

    /** Empty for an input, and for a kind of output that a later version has added. */
    static Optional<Event> event(SpecificRecord value) {
        if (value instanceof Recommendations list && list.getSide() != dev.shortlist.avro.Side.UNKNOWN) {
            return Optional.of(list(list));
        }
        if (value instanceof Match match && match.getStatus() != MatchStatus.UNKNOWN) {
            return Optional.of(new Event.MatchChanged(
                    match.getFreelancerId(),
                    match.getEmployerId(),
                    match.getWeight(),
                    match.getRound(),
                    match.getMatchedAt().toEpochMilli(),
                    match.getStatus() == MatchStatus.RELEASED));
        }
        if (value instanceof RoundReport report && report.getKind() != ReportKind.UNKNOWN) {
            return Optional.of(report(report));
        }
        return Optional.empty();
    }

    static Event removal(Keys.ParticipantKey key) {
        return new Event.ListRemoved(Side.valueOf(key.side().name()), key.participantId());
    }

    private static Event list(Recommendations list) {
        return new Event.ListChanged(
                Side.valueOf(list.getSide().name()),
                list.getParticipantId(),
                list.getRound(),
                list.getInterviews().stream()
                        .map(interview -> new Event.Interview(
                                interview.getCounterpartId(),
                                interview.getWeight(),
                                interview.getProbability(),
                                interview.getMatchProbability(),
                                interview.getExpiresAt().toEpochMilli()))
                        .toList());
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
            case MODE -> settings.setMode(text);
            case MAX_WAIT -> settings.setMaxWait(text);
        };
    }
}
