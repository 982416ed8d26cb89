package dev.shortlist.market;

import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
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
        assertThat(restored.profile(Side.EMPLOYER, "e1").orElseThrow())
                .returns(3, Profile::capacity)
                .returns(4, Profile::cap);
        assertThat(restored.census().pairs())
                .allSatisfy((state, count) -> assertThat(count).as("%s", state).isPositive());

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
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .forEach(entry -> market.output.store(
                            HexFormat.of().parseHex(entry[0]), HexFormat.of().parseHex(entry[1])));
        }
        return market;
    }
}
