package dev.shortlist.market;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.TestMarket.MAX_WAIT;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.testing.Verifier;
import dev.shortlist.matching.Side;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A verifier that finds nothing proves nothing, unless it can find something. */
class VerifierTest {
    private final Verifier verifier = new Verifier(Settings.DEFAULTS.with(Setting.CAP, "1"));

    VerifierTest() {
        verifier.sent(new Command.Edge(0, "f1", "e1", 1, null));
        verifier.sent(new Command.Edge(0, "f1", "e2", 2, null));
        verifier.caughtUp();
    }

    @Test
    void findsAListOverItsCap() {
        assertThatThrownBy(() -> list("e1", "e2")).hasMessageContaining("over the cap");
    }

    @Test
    void findsAnInterviewOverTheBudget() {
        list("e1");
        outcome("e1", FAILED);
        list();

        assertThatThrownBy(() -> list("e2")).hasMessageContaining("over the budget");
    }

    @Test
    void findsAOneSidedInterview() {
        list("e1");

        assertThatThrownBy(verifier::committed).hasMessageContaining("one-sided");
    }

    @Test
    void findsAnInterviewThatWasTakenBack() {
        list("e1");
        list();

        assertThatThrownBy(verifier::committed).hasMessageContaining("taken back");
    }

    @Test
    void findsAListThatShowsFiguresThatHaveChanged() {
        list("e1");
        verifier.sent(new Command.Edge(0, "f1", "e1", 1, 0.9));

        assertThatThrownBy(verifier::caughtUp).hasMessageContaining("figures that have changed");
    }

    @Test
    void findsADoubledMatch() {
        match("e1", 1);

        assertThatThrownBy(() -> match("e1", 1)).hasMessageContaining("twice");
    }

    @ParameterizedTest
    @CsvSource({"PASSED, false", "FAILED, true", "PASSED, true"})
    void findsACloseThatIsNotOptimalOrNotPassedOrOverCapacity(Result second, boolean alsoMatchSecond) {
        outcome("e1", PASSED);
        outcome("e2", second);
        verifier.caughtUp();
        match("e1", 1);
        if (alsoMatchSecond) {
            match("e2", 2);
        }
        Tally tally = alsoMatchSecond ? Tally.match(1).plus(Tally.match(2)) : Tally.match(1);

        assertThatThrownBy(() -> verifier.published(new Report(CLOSED, 1, 0, null, 0, 0, 0, tally, null, 0), 0))
                .hasMessageContaining("not the best matching");
    }

    @Test
    void findsALostEdgeAndALostPass() {
        assertThatThrownBy(verifier::idle).hasMessageContaining("an edge was lost");
        outcome("e1", PASSED);
        assertThatThrownBy(verifier::idle).hasMessageContaining("a pass was lost");
    }

    private void list(String... employers) {
        var lines = List.of(employers).stream()
                .map(id -> new Event.Interview(id, 1, 0.3, 0.3, 100))
                .toList();
        verifier.published(new Event.ListChanged(Side.FREELANCER, "f1", 1, lines), 0);
    }

    private void outcome(String employer, Result result) {
        verifier.sent(new Command.Outcome(0, "f1", employer, result, null));
    }

    private void match(String employer, double weight) {
        verifier.published(new Event.MatchChanged("f1", employer, weight, 1, 0, null), 0);
    }

    @Test
    void findsALiveHireThatHadNotPassedOrIsOverCapacity() {
        goLive();
        assertThatThrownBy(() -> match("e1", 1)).hasMessageContaining("had not passed");

        outcome("e1", PASSED);
        outcome("e2", PASSED);
        match("e1", 1);
        assertThatThrownBy(() -> match("e2", 2)).hasMessageContaining("over capacity");
    }

    @Test
    void findsALivePassThatWaitsForNothingOrForTooLong() {
        goLive();
        outcome("e1", PASSED);
        verifier.working(0, 10);
        verifier.working(MAX_WAIT.toMillis(), 10);
        assertThatThrownBy(() -> verifier.working(MAX_WAIT.toMillis() + 11, 10)).hasMessageContaining("past max-wait");

        outcome("e1", FAILED);
        outcome("e2", PASSED);
        verifier.working(0, 10);
        assertThatThrownBy(() -> verifier.working(11, 10)).hasMessageContaining("nothing could beat");
    }

    private void goLive() {
        verifier.sent(new Command.Configure(0, false, Map.of(Setting.MODE, "live")));
        verifier.caughtUp();
    }

    @Test
    void findsABlockedPairOrABannedPersonOfferedOrMatched() {
        outcome("e1", Result.BLOCKED);
        outcome("e1", Result.HIRED);
        verifier.sent(new Command.Participant(0, Side.EMPLOYER, "e2", 1, null, true, null, true));
        outcome("e2", Result.HIRED);
        verifier.caughtUp();

        for (String employer : List.of("e1", "e2")) {
            assertThatThrownBy(() -> match(employer, 1)).hasMessageContaining("blocked or banned");
            assertThatThrownBy(() -> list(employer)).hasMessageContaining("blocked or banned");
        }
    }
}
