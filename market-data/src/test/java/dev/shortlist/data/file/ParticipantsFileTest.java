package dev.shortlist.data.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Terms;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParticipantsFileTest {
    private final Reading reading = new Reading();

    @Test
    void aRowSetsOnePersonsTermsInOneMarket() {
        var markets = apply("market,side,id,capacity,cap\nlyon,Employer,x,3,\nparis,freelancer,x,1,0\n");

        assertThat(markets.get(0).participants()).isEqualTo(Map.of(Person.employer("x"), new Terms(3, null)));
        assertThat(markets.get(1).participants()).isEqualTo(Map.of(Person.freelancer("x"), new Terms(1, 0)));
    }

    @Test
    void withoutAMarketColumnARowHoldsWhereverThePersonIs() {
        assertThat(apply("side,id,capacity\nemployer,x,2.0\nemployer,nobody,2\n"))
                .allSatisfy(market ->
                        assertThat(market.participants()).isEqualTo(Map.of(Person.employer("x"), new Terms(2, null))));
        assertThat(reading.notes).singleElement().asString().contains("line 3: skipped someone who has no pair");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "employer,x,1.5|line 2: capacity is \"1.5\", but must be a whole number",
                "employer,x,-1|line 2: capacity is \"-1\"",
                "boss,x,1|line 2: side is \"boss\"",
                "employer,x,1/employer,x,2|line 3: \"x\" is also on line 2",
                "employer,y,1|nobody in this file is in the market file"
            })
    void aFaultIsRefusedWithItsLineAndCause(String rows, String message) {
        assertThatThrownBy(() -> apply("side,id,capacity\n" + rows.replace('/', '\n')))
                .hasMessageContaining(message);
    }

    private List<MarketData> apply(String file) {
        var markets = reading.markets("market,freelancer,employer\nparis,x,x\nlyon,x,x\n");
        return ParticipantsFile.apply(
                Reading.source("people.csv", file), reading.options, Column.HISTORY, markets, reading.notes::add);
    }
}
