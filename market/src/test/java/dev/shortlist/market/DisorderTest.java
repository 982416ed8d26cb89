package dev.shortlist.market;

import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.PairState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records that come twice, out of order or during a close leave a pair as they would have in order. */
class DisorderTest {
    @ParameterizedTest
    @CsvSource({
        "HIRED COMPLETED,                         COMPLETED, 1",
        "HIRED RELEASED,                          RELEASED,  0",
        "PASSED HIRED FAILED,                     MATCHED,   0",
        "HIRED REOPENED,                          MATCHED,   0",
        "HIRED RELEASED HIRED,                    MATCHED,   0",
        "HIRED COMPLETED REOPENED,                CANDIDATE, 0",
        "HIRED COMPLETED REOPENED PASSED,         PASSED,    0",
        "HIRED COMPLETED REOPENED HIRED,          MATCHED,   0",
        "HIRED RELEASED REOPENED HIRED COMPLETED, COMPLETED, 1",
        "PASSED BLOCKED FAILED,                   BLOCKED,   0",
        "FAILED BLOCKED REOPENED,                 CANDIDATE, 0",
        "BLOCKED REOPENED BLOCKED,                BLOCKED,   0",
        "BLOCKED REOPENED HIRED,                  MATCHED,   0",
        "DECLINED REOPENED SCHEDULED PASSED,      PASSED,    0",
    })
    void aStoryEndsTheSameInAnyOrderAndAReplayUndoesNothing(String story, PairState end, int placesUsedUp) {
        List<Command> records = new ArrayList<>();
        for (String result : story.split(" ", -1)) {
            records.add(new Command.Outcome(1_000 + records.size(), "f1", "e1", Result.valueOf(result), null, 9_000L));
        }
        for (List<Command> order : orders(records)) {
            var market = aMarket().paused(true).pair("f1", "e1", 1);
            order.forEach(record -> market.send(record).restarted(Settings.DEFAULTS));
            market.events.clear();
            order.forEach(market::send);

            assertThat(market.line("f1", "e1").state()).as("%s", order).isEqualTo(end);
            assertThat(market.profile("e1").completed()).as("%s", order).isEqualTo(placesUsedUp);
            assertThat(market.events).as("a replay of %s", order).isEmpty();
        }
    }

    @Test
    void aHireThatIsReportedDuringACloseWaitsForItAndOneFromBeforeIsNotTakenForTheClosesOwn() {
        var market = aMarket().person("e1", 2, null).outcome("f0", "e1", Result.HIRED);
        IntStream.rangeClosed(1, 3)
                .forEach(i -> market.pair("f" + i, "e1", 10 * i).outcome("f" + i, "e1", PASSED));
        market.pair("f5", "e5", 1).outcome("f5", "e5", PASSED).nextJob().run(1);
        market.step(1);

        market.outcome("f1", "e1", Result.HIRED).outcome("f5", "e5", Result.HIRED);
        market.restarted(Settings.DEFAULTS).after(PLAN_INTERVAL);

        assertThat(market.matches()).containsExactly("f0+e1", "f3+e1", "f5+e5", "f1+e1");
    }

    @Test
    void aHireThatIsKnownToBeOverTakesNoInterviewFromTheFreelancer() {
        var market = aMarket().pair("f1", "e2", 1).planned().outcome("f1", "e1", Result.COMPLETED);

        market.send(new Command.Outcome(market.now - 1, "f1", "e1", Result.HIRED, null));

        assertThat(market.matches()).containsExactly("f1+e1", "f1-e1");
        assertThat(market.interviewsOf("f1")).containsExactly("e2");
    }

    private static List<List<Command>> orders(List<Command> records) {
        if (records.isEmpty()) {
            return List.of(List.of());
        }
        List<List<Command>> orders = new ArrayList<>();
        for (Command first : records) {
            for (List<Command> rest : orders(
                    records.stream().filter(other -> !other.equals(first)).toList())) {
                orders.add(Stream.concat(Stream.of(first), rest.stream()).toList());
            }
        }
        return orders;
    }
}
