package dev.shortlist.market;

import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.IgnoredRecord;
import dev.shortlist.market.view.Reason;
import dev.shortlist.matching.Side;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Producers' clocks are not to be trusted. */
class ClocksTest {
    private static final long TEN_MINUTES = 600_000;

    @Test
    void aPassFromAClockThatIsAheadDoesNotOutrankItsRelease() {
        var market = aMarket().pair("f1", "e1", 1);

        market.send(new Command.Outcome(market.now + TEN_MINUTES, "f1", "e1", PASSED, null));
        long releasedAt = market.after(PLAN_INTERVAL).now;
        market.after(Duration.ofHours(1)).send(new Command.Outcome(releasedAt, "f1", "e1", RELEASED, null));

        assertThat(market.matches()).containsExactly("f1+e1", "f1-e1");
    }

    @Test
    void noKindOfRecordFromTheFutureLocksOutTheNext() {
        var market = aMarket();
        long microseconds = market.now * 1_000;

        market.send(new Command.Configure(microseconds, true, Map.of()))
                .send(new Command.RemoveEdge(microseconds, "f1", "e1"))
                .send(new Command.Outcome(microseconds, "f1", "e1", FAILED, null))
                .send(Command.Participant.leaving(microseconds, Side.EMPLOYER, "e1"));
        market.after(PLAN_INTERVAL).paused(false).pair("f1", "e1", 1);
        market.outcome("f1", "e1", null).person("e1", 1, null);

        assertThat(market.planned().interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void aRecordFromTheFutureStillOutranksWhatWasSentBeforeItArrived() {
        var market = aMarket().pair("f1", "e1", 1);

        market.send(new Command.Outcome(market.now + TEN_MINUTES, "f1", "e1", FAILED, null))
                .send(new Command.Outcome(market.now - 1, "f1", "e1", PASSED, null));

        assertThat(market.reason("f1", "e1")).isEqualTo(Reason.FAILED);
    }

    @Test
    void aStampFromTheFutureThatIsAlreadyStoredYieldsToTheNextRecord() {
        var market = aMarket();
        // The edge f1-e1 as format 1 stored its removal, stamped in microseconds.
        market.output.store(
                HexFormat.of().parseHex("03046631046531"),
                HexFormat.of().parseHex("018080f281838985060000000000000000007ff800000000000000000180897a000000"));

        market.restarted(Settings.DEFAULTS).pair("f1", "e1", 1).planned();

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void recordsThatLoseOnTimeAreCountedAndShown() {
        var market =
                aMarket().cap(1).pair("f1", "e1", 1).outcome("f1", "e1", FAILED).person("f1", 1, null);

        market.send(new Command.Outcome(7, "f1", "e1", PASSED, null))
                .send(Command.Participant.leaving(8, Side.FREELANCER, "f1"))
                .send(new Command.Configure(9, true, Map.of()))
                .restarted(Settings.DEFAULTS);

        assertThat(market.status().outdatedRecords()).isEqualTo(3);
        assertThat(market.output.occurrences)
                .containsOnly(Occurrence.OUTDATED_RECORD)
                .hasSize(3);
        assertThat(market.profile("f1").ignored())
                .isEqualTo(new IgnoredRecord("departure", 8, IgnoredRecord.Cause.OUTDATED));
        assertThat(market.profile("e1").pairs().get(0).ignored())
                .isEqualTo(new IgnoredRecord("PASSED", 7, IgnoredRecord.Cause.OUTDATED));
    }
}
