package dev.shortlist.simulator.replay;

import dev.shortlist.avro.Match;
import dev.shortlist.avro.MatchStatus;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.ReleaseReason;
import dev.shortlist.avro.ReportKind;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;
import dev.shortlist.matching.Side;
import dev.shortlist.schemas.Keys;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns the records that a platform receives into events. */
final class Records {
    private Records() {}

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
                    match.getStatus() == MatchStatus.RELEASED ? end(match.getReleaseReason()) : null));
        }
        if (value instanceof RoundReport report && report.getKind() != ReportKind.UNKNOWN) {
            return Optional.of(report(report));
        }
        return Optional.empty();
    }

    static Event removal(Keys.ParticipantKey key) {
        return new Event.ListRemoved(Side.valueOf(key.side().name()), key.participantId());
    }

    /** A release without a reason that this version knows is still a release. */
    private static Event.End end(@Nullable ReleaseReason reason) {
        return reason == null || reason == ReleaseReason.UNKNOWN
                ? Event.End.RELEASED
                : Event.End.valueOf(reason.name());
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
}
