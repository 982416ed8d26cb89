package dev.shortlist.market;

import static dev.shortlist.market.Result.BLOCKED;
import static dev.shortlist.market.Result.COMPLETED;
import static dev.shortlist.market.Result.DECLINED;
import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.HIRED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.Result.REOPENED;
import static dev.shortlist.market.Result.SCHEDULED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.RETENTION;
import static dev.shortlist.market.TestMarket.ROUND;
import static dev.shortlist.market.TestMarket.TTL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Mode;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.IgnoredRecord;
import dev.shortlist.market.view.Profile;
import dev.shortlist.market.view.Reason;
import dev.shortlist.matching.Side;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What happens on a real platform, as {@code docs/integrating.md} says to report it, in each mode. */
@ParameterizedClass
@EnumSource(Mode.class)
class PlatformEventsTest {
    @Parameter
    private Mode mode;

    private TestMarket market;

    /** The job e1 has two applicants on its list, and f1 is the better. */
    @BeforeEach
    void postAJob() {
        market = aMarket().with(Setting.MODE, mode.label()).with(Setting.MIN_GAIN, "0");
        market.pair("f1", "e1", 10).pair("f2", "e1", 4).planned().after(PLAN_INTERVAL);
    }

    private TestMarket matchF1WithF2AsRunnerUp() {
        market.outcome("f1", "e1", PASSED).outcome("f2", "e1", PASSED).after(PLAN_INTERVAL);
        assertThat(market.matches()).containsExactly("f1+e1");
        return market;
    }

    private List<Event.MatchChanged> matches() {
        return market.published(Event.MatchChanged.class);
    }

    @Test
    void hiredDirectly() {
        market.outcome("f2", "e1", PASSED).send(new Command.Outcome(market.now, "f7", "e1", HIRED, 25.0));

        assertThat(matches())
                .singleElement()
                .returns("f7", Event.MatchChanged::freelancer)
                .returns(25.0, Event.MatchChanged::weight);
        assertThat(market.interviewsOf("f1")).isEmpty();
        assertThat(market.after(RETENTION.multipliedBy(2)).matches()).containsExactly("f7+e1");
        assertThat(market.status().allRounds().matches()).isOne();
    }

    @Test
    void hiredDirectlyOverCapacityAndInAPausedMarket() {
        matchF1WithF2AsRunnerUp().paused(true).outcome("f2", "e1", HIRED).outcome("f1", "e1", HIRED);

        assertThat(market.matches()).containsExactly("f1+e1", "f2+e1");
    }

    @Test
    void offerRefused() {
        matchF1WithF2AsRunnerUp().outcome("f1", "e1", RELEASED).after(PLAN_INTERVAL);

        assertThat(market.matches()).containsExactly("f1+e1", "f1-e1", "f2+e1");
        assertThat(matches().get(1).end()).isEqualTo(Event.End.RELEASED);
        assertThat(matches().get(1).id("m"))
                .isEqualTo(matches().get(0).id("m"))
                .isNotEqualTo(matches().get(0).id("n"));
    }

    @Test
    void offerRefusedButReportedAsDeclined() {
        matchF1WithF2AsRunnerUp().outcome("f1", "e1", DECLINED);

        assertThat(market.line("f1", "e1").ignored())
                .isEqualTo(new IgnoredRecord("DECLINED", market.now, IgnoredRecord.Cause.MATCH_HOLDS));
        assertThat(market.status().ignoredRecords()).isOne();
    }

    @Test
    void interviewBooked() {
        long until = market.now + Duration.ofDays(10).toMillis();
        Command booked = new Command.Outcome(market.now, "f1", "e1", SCHEDULED, null, until);
        Command first = new Command.Outcome(market.now - 1, "f1", "e1", SCHEDULED, null, market.now);

        market.send(booked)
                .restarted(Settings.DEFAULTS)
                .send(first)
                .after(Duration.ofDays(15).minusMillis(1));

        assertThat(market.listOf("e1")).singleElement().returns(until + TTL.toMillis(), Event.Interview::expiresAt);
        assertThat(market.after(Duration.ofMillis(1)).reason("f1", "e1")).isEqualTo(Reason.EXPIRED);
    }

    @Test
    void jobFilledElsewhereOrCancelled() {
        market.outcome("f2", "e1", PASSED).leaves("e1").after(ROUND);

        assertThat(market.interviewsOf("f1")).isEmpty();
        assertThat(market.matches()).isEmpty();
    }

    @Test
    void jobReposted() {
        market.outcome("f2", "e1", DECLINED).leaves("e1").after(Duration.ofDays(3));

        market.person("e1", 1, null).after(PLAN_INTERVAL);
        assertThat(market.interviewsOf("e1")).containsExactly("f1");

        market.outcome("f2", "e1", REOPENED).after(PLAN_INTERVAL);
        assertThat(market.interviewsOf("e1")).containsExactlyInAnyOrder("f1", "f2");
    }

    @Test
    void contractEnded() {
        matchF1WithF2AsRunnerUp()
                .pair("f1", "e2", 3)
                .outcome("f1", "e1", COMPLETED)
                .after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("f1")).containsExactly("e2");
        assertThat(matches()).map(Event.MatchChanged::end).containsExactly(null, Event.End.COMPLETED);
    }

    @Test
    void contractEndedAndTheJobStaysFilledAfterTheFreelancerIsForgotten() {
        matchF1WithF2AsRunnerUp()
                .outcome("f1", "e1", COMPLETED)
                .leaves("f1")
                .leaves("f2")
                .after(RETENTION.multipliedBy(2));

        market.restarted(Settings.DEFAULTS).pair("f3", "e1", 5).after(PLAN_INTERVAL);
        assertThat(market.reason("f3", "e1")).isEqualTo(Reason.COUNTERPART_FULL);

        assertThat(market.person("e1", 2, null).after(PLAN_INTERVAL).interviewsOf("f3"))
                .isNotEmpty();
    }

    @Test
    void repeatClient() {
        market.outcome("f2", "e1", FAILED).outcome("f1", "e1", PASSED).after(PLAN_INTERVAL);
        market.outcome("f1", "e1", COMPLETED).after(Duration.ofDays(1));

        market.outcome("f1", "e1", REOPENED).after(PLAN_INTERVAL);
        assertThat(market.interviewsOf("e1")).containsExactly("f1");
        market.outcome("f1", "e1", PASSED).after(PLAN_INTERVAL);

        assertThat(market.matches()).containsExactly("f1+e1", "f1-e1", "f1+e1");
        assertThat(matches().get(2).id("m")).isNotEqualTo(matches().get(0).id("m"));
    }

    @Test
    void holiday() {
        market.outcome("f2", "e1", FAILED).person("f1", 0, null).after(RETENTION.multipliedBy(2));
        assertThat(market.interviewsOf("e1")).isEmpty();

        assertThat(market.person("f1", 1, null).after(PLAN_INTERVAL).interviewsOf("e1"))
                .containsExactly("f1");
    }

    @Test
    void block() {
        market.outcome("f1", "e1", BLOCKED);
        assertThat(market.interviewsOf("e1")).containsExactly("f2");

        market.send(new Command.RemoveEdge(market.now, "f1", "e1")).leaves("f1").after(RETENTION.multipliedBy(3));
        market.restarted(Settings.DEFAULTS)
                .person("f1", 1, null)
                .pair("f1", "e1", 10)
                .outcome("f1", "e1", null);
        market.outcome("f1", "e1", PASSED).outcome("f1", "e1", HIRED).after(ROUND);
        assertThat(market.matches()).isEmpty();

        assertThat(market.outcome("f1", "e1", REOPENED).after(PLAN_INTERVAL).interviewsOf("f1"))
                .containsExactly("e1");
    }

    @Test
    void ban() {
        market.banned("f1", true);
        assertThat(market.interviewsOf("e1")).containsExactly("f2");

        market.after(PLAN_INTERVAL)
                .leaves("f1")
                .after(RETENTION.multipliedBy(3))
                .restarted(Settings.DEFAULTS);
        market.person("f1", 1, null)
                .pair("f1", "e1", 10)
                .outcome("f1", "e2", HIRED)
                .after(ROUND);
        assertThat(market.reason("e1", "f1")).isEqualTo(Reason.COUNTERPART_BANNED);
        assertThat(market.matches()).isEmpty();

        assertThat(market.banned("f1", false).after(PLAN_INTERVAL).interviewsOf("f1"))
                .containsExactly("e1");
    }

    @Test
    void banThatIsOvertakenByARecordThatIsSilentOnIt() {
        market.person("f1", 2, null)
                .send(new Command.Participant(market.now - 1, Side.FREELANCER, "f1", 1, null, true, null, true));

        assertThat(market.profile("f1")).returns(true, Profile::banned).returns(2, Profile::capacity);
    }

    @Test
    void erasure() {
        matchF1WithF2AsRunnerUp().pair("f1", "e2", 1).erased("f1");

        assertThat(market.events)
                .containsSubsequence(matches().get(1), new Event.MatchRemoved("f1", "e1"))
                .contains(new Event.ListRemoved(Side.FREELANCER, "f1"));
        assertThat(matches().get(1).end()).isEqualTo(Event.End.ERASED);
        assertThat(market.output.mentions("f1")).isFalse();
        assertThat(market.after(PLAN_INTERVAL).matches()).endsWith("f2+e1");
    }

    @Test
    void nightlyReload() {
        market.pair("f3", "e1", 3).pair("f4", "e1", 2).after(PLAN_INTERVAL);
        market.outcome("f1", "e1", BLOCKED).banned("f2", true).erased("f3").outcome("f4", "e1", FAILED);
        market.after(Duration.ofDays(1)).events.clear();

        market.pair("f1", "e1", 10)
                .pair("f2", "e1", 4)
                .pair("f3", "e1", 3)
                .pair("f4", "e1", 2)
                .person("f2", 1, null);

        assertThat(market.after(Duration.ofHours(1)).events).isEmpty();
        assertThat(market.output.mentions("f3")).isFalse();
    }

    @Test
    void bulkLoad() {
        market.cap(2).paused(true).pair("f5", "e2", 1).pair("f6", "e2", 2).after(Duration.ofHours(1));

        market.pair("f7", "e2", 90).pair("f8", "e2", 80).paused(false).after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("e2")).containsExactlyInAnyOrder("f7", "f8");
    }

    @Test
    void aPassThatGoesUnusedLapsesByDefaultOnlyInALiveMarket() {
        matchF1WithF2AsRunnerUp()
                .after(Duration.ofDays(30))
                .outcome("f1", "e1", RELEASED)
                .after(PLAN_INTERVAL);

        assertThat(market.reason("f2", "e1")).isEqualTo(mode == Mode.LIVE ? Reason.LAPSED : Reason.MATCHED);
    }
}
