package dev.shortlist.market;

import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.shortlist.market.settings.Durations;
import dev.shortlist.market.settings.Limits;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cap           | 0      | cap is 0, but must be between 1 and 2000.
            cap           | five   | cap is "five", but must be a whole number.
            probability   | 35     | probability is 35, but must be between 0 and 1.
            min-gain      | NaN    | min-gain is NaN, but must be between 0 and 1.
            plan-interval | 60     | plan-interval is "60", but must be a whole number and a unit
            interview-ttl | 0s     | interview-ttl is 0s, but must be between 1ms and 3650d.
            retention     | 99999999999d | retention is 99999999999d, but must be between
            mode          | fast   | mode is "fast", but must be rounds or live.
            strategy      | best   | strategy is "best", but must be one of sampler,
            """)
    void aBadSettingIsRefusedWithItsNameItsValueAndTheLimit(String key, String value, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Settings.DEFAULTS.with(Setting.named(key).orElseThrow(), value))
                .withMessageStartingWith(message);
    }

    @Test
    void anIdIsMeasuredInBytesAndQuotedSafely() {
        assertThat(Limits.id("marketId", "é".repeat(128))).hasSize(128);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Limits.id("marketId", "\n" + "é".repeat(128)))
                .withMessageContainingAll("marketId", "at most 256 bytes")
                .withMessageNotContaining("\n");
    }

    @Test
    void aFullMarketTakesNoNewPairButStillHearsAboutThoseItHas() {
        var market = aMarket().pair("f1", "e1", 1).pair("f1", "e2", 1).market;

        assertThat(market.hasRoomFor(new Command.Edge(0, "f1", "e3", 1, null), 2))
                .isFalse();
        assertThat(market.hasRoomFor(new Command.Outcome(0, "f1", "e2", PASSED, null), 2))
                .isTrue();
    }

    @Test
    void aDurationReadsBackAsItIsWritten() {
        for (String text : List.of("0s", "1500ms", "90s", "5m", "36h", "7d")) {
            assertThat(Durations.format(Durations.parse("time", text))).isEqualTo(text);
        }
    }
}
