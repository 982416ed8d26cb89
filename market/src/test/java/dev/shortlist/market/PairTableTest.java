package dev.shortlist.market;

import static dev.shortlist.market.Result.DECLINED;
import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.TTL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Mode;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.PairState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the code to the manual's table of what each record does to a pair in each state. */
class PairTableTest {
    private static final String SAME = "=";
    private static final String IGNORED = "x";

    static Stream<Arguments> rows() throws IOException {
        return table().stream()
                .skip(1)
                .flatMap(row -> Stream.of(Mode.values()).map(mode -> Arguments.of(row.get(0), mode, row)));
    }

    @Test
    void theTableHasEveryStateAndEveryResult() throws IOException {
        assertThat(table().stream().skip(1).map(row -> PairState.valueOf(row.get(0))))
                .containsExactlyInAnyOrder(PairState.values());
        assertThat(table().get(0))
                .containsAll(Stream.of(Result.values()).map(Result::name).toList());
    }

    @ParameterizedTest(name = "{0} in {1}")
    @MethodSource("rows")
    void eachRecordDoesWhatTheTableSaysAndNothingMoreWhenItIsSentAgain(PairState from, Mode mode, List<String> row)
            throws IOException {
        List<String> records = table().get(0);
        for (int column = 1; column < records.size(); column++) {
            TestMarket market = aPairThatIs(from, mode);
            Command record = record(records.get(column), market.now);
            String cell = row.get(column);
            PairState to = cell.equals(SAME) || cell.equals(IGNORED) ? from : PairState.valueOf(cell);

            market.send(record);

            assertThat(market.line("f1", "e1").state())
                    .as("after %s", records.get(column))
                    .isEqualTo(to);
            assertThat(market.status().ignoredRecords())
                    .as("ignored %s", records.get(column))
                    .isEqualTo(cell.equals(IGNORED) ? 1 : 0);

            market.events.clear();
            market.restarted(Settings.DEFAULTS).send(record);

            assertThat(market.line("f1", "e1").state())
                    .as("after %s twice", records.get(column))
                    .isEqualTo(to);
            assertThat(market.events).isEmpty();
        }
    }

    /** In a paused market, so that it stays as the next record leaves it. */
    private static TestMarket aPairThatIs(PairState state, Mode mode) {
        var market = aMarket().with(Setting.MODE, mode.label()).with(Setting.STRATEGY, "greedy");
        market.with(Setting.PASS_TTL, "1d").with(Setting.REALIZATIONS, "2").planned();
        if (state != PairState.AWAITING_EDGE) {
            market.pair("f1", "e1", 1);
        }
        TestMarket unused = switch (state) {
            case CANDIDATE -> market;
            case OPEN -> market.planned();
            case PASSED, AWAITING_EDGE -> market.outcome("f1", "e1", PASSED);
            case FAILED, DECLINED, BLOCKED -> market.outcome("f1", "e1", Result.valueOf(state.name()));
            case EXPIRED -> market.planned().after(TTL);
            case LAPSED ->
                market.person("e1", 0, null).outcome("f1", "e1", PASSED).after(Duration.ofDays(1));
            case MATCHED -> market.outcome("f1", "e1", PASSED).planned();
            case RELEASED, COMPLETED ->
                market.outcome("f1", "e1", PASSED).planned().outcome("f1", "e1", Result.valueOf(state.name()));
            case REMOVED -> market.send(new Command.RemoveEdge(market.now, "f1", "e1"));
        };
        assertThat(market.paused(true).after(PLAN_INTERVAL).line("f1", "e1").state())
                .isEqualTo(state);
        return market;
    }

    private static Command record(String name, long now) {
        return switch (name) {
            case "edge" -> new Command.Edge(now, "f1", "e1", 1, null);
            case "removal" -> new Command.RemoveEdge(now, "f1", "e1");
            case "null" -> new Command.Outcome(now, "f1", "e1", null, null);
            default -> new Command.Outcome(now, "f1", "e1", Result.valueOf(name), null, now + 1_000);
        };
    }

    /** The heading, and then a row for each state. */
    private static List<List<String>> table() throws IOException {
        return Files.readAllLines(Path.of("..", "docs", "rules.md")).stream()
                .dropWhile(line -> !line.startsWith("| a pair that is |"))
                .takeWhile(line -> line.startsWith("|"))
                .filter(line -> !line.contains("---"))
                .map(line -> List.of(line.replace("`", "")
                        .substring(2, line.replace("`", "").length() - 2)
                        .split(" \\| ", -1)))
                .toList();
    }
}
