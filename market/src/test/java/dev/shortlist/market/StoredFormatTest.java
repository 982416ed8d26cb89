package dev.shortlist.market;

import static dev.shortlist.market.Result.DECLINED;
import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.TTL;
import static dev.shortlist.market.TestMarket.aMarket;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.matching.Side;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code format-1.txt} holds a market as format 1 stored it, halfway through a close. Never write it again. */
class StoredFormatTest {
    @Test
    void aMarketStoredInFormat1OpensWholeAndCarriesOn() throws IOException {
        TestMarket market = stored();
        Inspector restored = market.restarted(Settings.DEFAULTS).market.inspect();

        assertThat(restored.settings().cap(Side.EMPLOYER)).isEqualTo(2);
        assertThat(restored.status().phase()).isEqualTo(Status.Phase.CLOSING);
        assertThat(restored.status().allRounds()).isEqualTo(new Tally(6, 4, 1, 1, 1, 3, 14));
        assertThat(restored.reports()).map(Report::kind).contains(Report.Kind.PLANNED, Report.Kind.CLOSED);
        assertThat(restored.profile(Side.EMPLOYER, "e1").orElseThrow()).returns(3, Profile::capacity).returns(4, Profile::cap);
        assertThat(restored.census().pairs()).allSatisfy((state, count) -> assertThat(count).as("%s", state).isPositive());

        market.after(PLAN_INTERVAL);

        assertThat(market.matches()).containsExactly("f6+e6");
        assertThat(List.of("e8", "e9", "e10", "e11"))
                .map(employer -> market.reason("f20", employer))
                .containsExactly(Reason.NO_VALUE, Reason.REMOVED, Reason.AWAITING_EDGE, Reason.COUNTERPART_LEFT);
        assertThat(market.market.inspect().settings().seed()).isEqualTo(9);
    }

    @Test
    void aLaterFormatIsRefusedByName() throws IOException {
        TestMarket market = stored();
        market.output.entries.values().forEach(value -> value[0] = Bytes.FORMAT + 1);

        assertThatThrownBy(() -> market.restarted(Settings.DEFAULTS)).hasMessageContaining("has format 2");
    }

    private static TestMarket stored() throws IOException {
        TestMarket market = aMarket();
        market.now += Duration.ofDays(7).plusMinutes(1).toMillis();
        try (InputStream file = StoredFormatTest.class.getResourceAsStream("format-1.txt")) {
            new String(file.readAllBytes(), UTF_8).lines().map(line -> line.split(" ", -1)).forEach(entry -> market.output.store(
                    HexFormat.of().parseHex(entry[0]), HexFormat.of().parseHex(entry[1])));
        }
        return market;
    }

    //GEN
    @Test
    void aaGenerate() throws IOException {
        var m = aMarket().with(Setting.EMPLOYER_CAP, "2").with(Setting.ROUND_DURATION, "6d").person("e1", 3, 4);
        m.pair("f1", "e1", 5).pair("f2", "e2", 6).outcome("f1", "e1", PASSED).outcome("f2", "e2", PASSED).planned();
        m.outcome("f2", "e2", RELEASED).pair("f3", "e3", 1).pair("f4", "e4", 1).pair("f5", "e5", 3).pair("f6", "e6", 2).pair("f7", "e7", 1).after(PLAN_INTERVAL);
        m.outcome("f3", "e3", FAILED).outcome("f4", "e4", DECLINED).outcome("f5", "e5", PASSED).send(new Command.Outcome(m.now, "f6", "e6", PASSED, 8.0));
        m.after(Duration.ofDays(2)).pair("f12", "e12", 1).after(TTL.minusDays(1).minusMillis(1));
        m.send(new Command.RemoveEdge(m.now, "f13", "e13")).pair("f15", "e15", 0).leaves("f15").send(new Command.Outcome(m.now, "f14", "e14", null, null));
        m.now += 1;
        m.nextJob().run(1);
        m.step(1);
        m.send(new Command.Edge(m.now, "f20", "e8", 1, 0.0)).send(new Command.RemoveEdge(m.now, "f20", "e9")).outcome("f20", "e10", FAILED).pair("f20", "e11", 1).leaves("e11").with(Setting.SEED, "9");
        StringBuilder out = new StringBuilder();
        m.output.entries.forEach((k, v) -> out.append(HexFormat.of().formatHex(k)).append(' ').append(HexFormat.of().formatHex(v)).append('\n'));
        for (String d : List.of("src/test/resources", "target/test-classes")) {
            var p = java.nio.file.Path.of(d, "dev/shortlist/market/format-1.txt");
            java.nio.file.Files.createDirectories(p.getParent());
            java.nio.file.Files.writeString(p, out);
        }
    }
    //END
}
