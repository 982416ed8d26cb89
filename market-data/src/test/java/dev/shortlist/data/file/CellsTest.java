package dev.shortlist.data.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.data.file.ReadOptions.DateOrder;
import dev.shortlist.data.file.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
    private final Reading reading = new Reading();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1234.5",
                "1234,5",
                "1,234.5",
                "1.234,5",
                "1 234,5",
                "1’234.5",
                "1.2345E+03",
                "$1,234.50",
                "１２３４.５"
            })
    void aWeightIsReadInAnyCountrysSpelling(String cell) {
        assertThat(reading.column("weight", cell).weight(0)).isEqualTo(1234.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,3", "1.2.3", "1,234,5", "12 5", "about 12", "0x10", "1d", "inf", "#DIV/0!", ".", "$"})
    void whatIsNoNumberIsRefused(String cell) {
        assertThatThrownBy(() -> reading.column("weight", cell)).hasMessageContaining("must be a number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2.500|0,5|2500", "2.500|0.5|2.5", "2,500|1,200.5|2500", "2,500|12,25|2.5"})
    void laterRowsShowWhetherAMarkSeparatesThousands(String doubtful, String later, double expected) {
        assertThat(reading.column("weight", doubtful, later).weight(0)).isEqualTo(expected);
    }

    @Test
    void aMarkThatNothingSettlesNeedsAnOption() {
        assertThatThrownBy(() -> reading.column("weight", "7", "2,500"))
                .hasMessageContainingAll("line 3", "--decimal-mark");

        reading.options = new ReadOptions(Map.of(), null, DecimalMark.POINT, null, false);
        assertThat(reading.column("weight", "2,500").weight(0)).isEqualTo(2500);
    }

    @Property(seed = "1", tries = 300)
    void aPlainDecimalIsReadToTheLastBit(
            @ForAll @LongRange(min = 0) long digits, @ForAll @IntRange(min = 0, max = 20) int scale) {
        String text = BigDecimal.valueOf(digits, scale).toPlainString();

        assertThat(Numeral.parse(text).value()).isEqualTo(Double.parseDouble(text));
    }

    @Test
    void aPercentSignInTheHeadingAppliesToEveryRow() {
        assertThat(reading.column("Probability (%)", "35").probability(0, 0)).isEqualTo(0.35);
    }

    @ParameterizedTest
    @CsvSource({
        "Yes,PASSED",
        "PASSED,PASSED",
        "1.0,PASSED",
        "FALSE,FAILED",
        "0,FAILED",
        "declined,DECLINED",
        "NA,UNKNOWN"
    })
    void anOutcomeIsAWordOrADigit(String cell, RecordedOutcome expected) {
        assertThat(reading.column("outcome", cell).outcome(0)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-31T18:00:00Z",
                "2024-01-31 19:00:00.000+01",
                "2024/01/31 18:00",
                "31/01/2024 18:00",
                "1/31/24 6:00 PM",
                "31.01.2024 18:00",
                "31-Jan-2024 18:00",
                "January 31, 2024 18:00",
                "1706724000",
                "1706724000000",
                "45322.75"
            })
    void aTimeIsReadInTheUsualSpellings(String cell) {
        assertThat(Instant.ofEpochMilli(reading.column("time", cell).time(0))).isEqualTo("2024-01-31T18:00:00Z");
    }

    @Test
    void theOrderOfDayAndMonthComesFromLaterRowsOrAnOptionAndIsNeverGuessed() {
        long second = Instant.parse("2024-01-02T00:00:00Z").toEpochMilli();

        assertThat(reading.column("time", "01/02/2024", "01/31/2024").time(0)).isEqualTo(second);
        assertThatThrownBy(() -> reading.column("time", "01/02/2024")).hasMessageContaining("--date-order");
        assertThatThrownBy(() -> reading.column("time", "31/01/2024", "01/31/2024"))
                .hasMessageContaining("line 3");

        reading.options = new ReadOptions(Map.of(), null, null, DateOrder.DAY_FIRST, false);
        assertThat(reading.column("time", "02/01/2024").time(0)).isEqualTo(second);
    }
}
