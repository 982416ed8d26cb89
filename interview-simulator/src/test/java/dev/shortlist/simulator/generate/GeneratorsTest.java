package dev.shortlist.simulator.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.file.MarketFile;
import dev.shortlist.matching.Matching;
import dev.shortlist.matching.Side;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
    @Test
    void theSeedAloneDecidesTheMarket() {
        assertThat(csv(Generators.labor(50, 40, 1)))
                .isEqualTo(csv(Generators.labor(50, 40, 1)))
                .isNotEqualTo(csv(Generators.labor(50, 40, 2)));
    }

    @Test
    void inALaborMarketEmployersCrowdAroundTheBestFreelancers() {
        MarketData market = Generators.labor(1000, 1000, 1);
        int[] pairsOf = new int[1000];
        IntStream.range(0, market.size()).forEach(pair -> pairsOf[market.index(Side.FREELANCER, pair)]++);
        Arrays.sort(pairsOf);

        assertThat(market.size()).isCloseTo(20_000, withinPercentage(5));
        assertThat(Arrays.stream(pairsOf, 900, 1000).sum()).isGreaterThan(market.size() * 3 / 10);
    }

    @Test
    void anEmployerNeverHasMoreCandidatesThanThereAreFreelancers() {
        assertThat(Generators.labor(1, 5, 1).size()).isEqualTo(5);
        assertThat(Generators.uniform(3, 5, 20, 1).size()).isEqualTo(15);
    }

    @Test
    void thePapersFiguresHaveTheirEdgesAndAPerfectMatching() {
        assertThat(Generators.figure1(5).size()).isEqualTo(4 * 25 + 2 * 5);
        assertThat(Matching.best(Generators.figure1(5).graph(0)).weight()).isEqualTo(15);
        assertThat(Generators.figure3(5).size()).isEqualTo(25 + 2 * 5);
        assertThat(Matching.best(Generators.figure3(5).graph(0)).weight()).isEqualTo(10);
    }

    private static String csv(MarketData market) {
        var out = new StringBuilder();
        MarketFile.write(market, out);
        return out.toString();
    }
}
