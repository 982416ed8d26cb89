package dev.shortlist.market;

import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.RETENTION;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.matching.Side;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErasingTest {
    @Test
    void aMatchThatRetentionHasLongForgottenIsStillRemoved() {
        var market = aMarket()
                .person("e1", 1, null)
                .outcome("f1", "e1", Result.HIRED)
                .after(PLAN_INTERVAL);
        market.outcome("f1", "e1", RELEASED).after(RETENTION.multipliedBy(2)).restarted(Settings.DEFAULTS);
        assertThat(market.status().size().pairs()).isZero();

        market.erased("f1");

        assertThat(market.published(Event.MatchRemoved.class)).containsExactly(new Event.MatchRemoved("f1", "e1"));
        assertThat(market.output.mentions("f1")).isFalse();
    }

    @Test
    void soIsOneWhosePairHasComeBackSince() {
        var market = aMarket()
                .person("e1", 1, null)
                .outcome("f1", "e1", Result.HIRED)
                .after(PLAN_INTERVAL);
        market.outcome("f1", "e1", RELEASED).after(RETENTION.multipliedBy(2));

        market.pair("f1", "e1", 1).restarted(Settings.DEFAULTS).erased("e1");

        assertThat(market.published(Event.MatchRemoved.class)).hasSize(1);
        assertThat(market.output.mentions("e1")).isFalse();
    }

    @Test
    void someoneWithVeryManyPairsIsErasedInSlicesAndThroughACrash() {
        var market = aMarket().with(Setting.STRATEGY, "greedy");
        IntStream.range(0, 2_500).forEach(i -> market.pair("f" + i, "eve", 1));

        market.planned().erased("eve").pair("f1", "eve", 2).pair("f1", "e2", 1).step(100);
        assertThat(market.status().size().pairs()).isEqualTo(1_400);
        market.restarted(Settings.DEFAULTS).after(PLAN_INTERVAL);

        assertThat(market.output.mentions("eve")).isFalse();
        assertThat(market.interviewsOf("f1")).containsExactly("e2");
    }

    @Test
    void onlyALaterParticipantBringsTheIdBackAndNoReplayUndoesEither() {
        var market = aMarket();
        Command joined = new Command.Participant(market.now, Side.FREELANCER, "f1", 3, null, true);
        Command applied = new Command.Edge(market.now, "f1", "e1", 1, null);
        market.send(joined).send(applied).after(PLAN_INTERVAL);
        Command erased = new Command.Erase(market.now, Side.FREELANCER, "f1", null);

        market.send(erased)
                .after(PLAN_INTERVAL)
                .send(joined)
                .send(applied)
                .leaves("f1")
                .outcome("f1", "e1", FAILED);
        assertThat(market.output.mentions("f1")).isFalse();
        assertThat(market.status().ignoredRecords()).isEqualTo(4);

        market.restarted(Settings.DEFAULTS)
                .person("f1", 1, null)
                .pair("f1", "e2", 1)
                .send(erased)
                .send(applied);
        assertThat(market.after(PLAN_INTERVAL).interviewsOf("f1")).containsExactly("e2");
    }

    @Test
    void aBanOutlastsAnErasureWithoutTheId() {
        var market =
                aMarket().banned("f1", true).after(PLAN_INTERVAL).erased("f1").after(RETENTION.multipliedBy(3));

        market.restarted(Settings.DEFAULTS)
                .person("f1", 1, null)
                .pair("f1", "e1", 1)
                .after(PLAN_INTERVAL);
        assertThat(market.output.mentions("f1")).isFalse();

        assertThat(market.banned("f1", false)
                        .pair("f1", "e1", 1)
                        .after(PLAN_INTERVAL)
                        .interviewsOf("f1"))
                .containsExactly("e1");
    }

    @Test
    void theMarkOfAnErasureGoesAfterTheRetention() {
        var market = aMarket().pair("f1", "e1", 1).erased("f1").after(RETENTION.plusDays(1));

        assertThat(market.output.entries).isEmpty();
    }
}
