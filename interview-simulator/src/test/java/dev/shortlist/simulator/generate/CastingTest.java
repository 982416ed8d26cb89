package dev.shortlist.simulator.generate;

import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Stay;
import dev.shortlist.matching.Side;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CastingTest {
    private static final MarketData PAIRS = Generators.labor(600, 600, 1);
    private static final double DAY = 86_400_000;

    @Test
    void staysAndAnswersTakeAsLongAsAskedFor() {
        MarketData market = new Casting()
                .arrivalWindow(Duration.ZERO)
                .meanStay(Side.FREELANCER, Duration.ZERO)
                .meanStay(Side.EMPLOYER, ofDays(10))
                .stayShape(4)
                .interviewTime(ofDays(3))
                .mostPlaces(3)
                .closingDates(true)
                .cast(PAIRS, 1);
        List<Person> jobs =
                market.ids(Side.EMPLOYER).stream().map(Person::employer).toList();

        assertThat(market.size()).isEqualTo(PAIRS.size());
        assertThat(market.stay(Person.freelancer(market.freelancer(0))).leaves())
                .isNull();
        assertThat(jobs.stream()
                        .map(market::stay)
                        .mapToDouble(stay -> (stay.until() - stay.arrives()) / DAY)
                        .average()
                        .orElseThrow())
                .isBetween(9.5, 10.5);
        assertThat(IntStream.range(0, market.size())
                        .mapToDouble(pair -> market.answerTime(pair) / DAY)
                        .average()
                        .orElseThrow())
                .isBetween(2.9, 3.1);
        assertThat(jobs.stream().map(job -> market.terms(job).capacity())).containsOnly(1, 2, 3);
    }

    @Test
    void aPairComesWhileBothItsPeopleAreThere() {
        MarketData market = new Casting().applicationDelay(ofDays(1)).cast(PAIRS, 1);

        assertThat(market.size()).isBetween(PAIRS.size() / 5, PAIRS.size() / 2);
        for (int pair = 0; pair < market.size(); pair++) {
            for (Side side : Side.values()) {
                Stay stay = market.stay(market.person(side, pair));
                assertThat(market.time(pair)).isStrictlyBetween(stay.arrives(), stay.leaves());
            }
        }
    }

    @Test
    void jobsThatNeverCloseCannotAnnounceIt() {
        Casting casting = new Casting().meanStay(Side.EMPLOYER, Duration.ZERO).closingDates(true);

        assertThatThrownBy(() -> casting.cast(PAIRS, 1)).hasMessageContaining("no closing dates");
    }
}
