package dev.shortlist.simulator.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shortlist.data.MarketData;
import dev.shortlist.simulator.generate.Generators;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PaperTest {
    private static final double EPSILON = 0.1;

    /** One crucial edge of weight 10 and three non-crucial ones, which give the centre a budget of 0.3. */
    private final Example star = new Example(
            MarketData.builder("star")
                    .pair("centre", "heavy", 10, 0.5)
                    .pair("centre", "a", 1, 0.5)
                    .pair("centre", "b", 1, 0.5)
                    .pair("centre", "c", 1, 0.5)
                    .build(),
            edge -> edge == 0);

    private final Procedures procedures =
            new Procedures(star, new double[] {0.5, 0.1, 0.1, 0.1}, new double[] {0.5, 0.02, 0.3, 0}, EPSILON, 0.12);
    private final BitSet everything = BitSet.valueOf(new long[] {0b1111});

    @Test
    void procedure1CapsEachEdgeAndScalesItByTheTighterOfItsEnds() {
        FractionalMatching x = procedures.one(everything);

        // Before scaling, a has 0.02 / p and b is capped at 2 tau / p: 0.52 at the centre, and 0.48 at b.
        assertThat(x.get(0)).isZero();
        assertThat(x.get(1)).isCloseTo(0.04 * 0.3 / 0.52, within(1e-12));
        assertThat(x.get(2)).isCloseTo(0.1, within(1e-12));
        assertThat(x.get(3)).isZero();
    }

    @Test
    void procedure2GivesACrucialEdgeWhatTheBudgetLeaves() {
        assertThat(procedures.two(everything, new int[] {0}).get(0)).isCloseTo((1 - EPSILON) * 0.7, within(1e-12));
    }

    @Test
    void procedure3LetsAHeavyEdgePushTheOthersAside() {
        FractionalMatching x = procedures.three(everything, new int[] {0});

        assertThat(x.get(0)).isCloseTo(1 - EPSILON, within(1e-12));
        assertThat(x.get(1) + x.get(2)).isCloseTo(EPSILON, within(1e-12));
    }

    @Test
    void theValidityCheckSeesAnOverloadedVertexAndAnEdgeThatWasNotRealized() {
        var x = new FractionalMatching(star);
        x.set(0, 0.6);
        assertThat(x.isValidOn(everything)).isTrue();
        assertThat(x.isValidOn(new BitSet())).isFalse();
        x.set(1, 0.6);
        assertThat(x.isValidOn(everything)).isFalse();
    }

    @Property(seed = "1", tries = 25)
    void forAnyEpsilonAndTauTheProceduresAreValidAndNoHeavierThanARealMatching(
            @ForAll @DoubleRange(min = 0, max = 1) double epsilon,
            @ForAll @DoubleRange(min = 0, max = 0.6) double tau,
            @ForAll long seed) {
        MarketData edges = Generators.figure3(6);
        var example = new Example(edges, edge -> edge < 6 || edge >= 42);

        Analysis found = Analysis.of(example, 30, tau, new Parameters(6, epsilon, tau, tau, 20, seed));

        assertThat(found.valid()).isEqualTo(1);
        assertThat(Math.max(found.procedure2(), found.procedure3())).isLessThanOrEqualTo(found.algorithm() + 1e-9);
    }

    @Test
    void algorithmAsBadMatchingsAreDisjointAndOfTheSizesThatThePaperDescribes() {
        int[] pairs = new Figure1(new Parameters(10, EPSILON, 0.1, 0.1, 2, 1)).badMatchings(5);

        assertThat(Arrays.stream(pairs).filter(pair -> pair >= 0).distinct()).hasSize(2 * 30 + 3 * 20);
    }

    @Test
    void atAModestSizeTheFiguresAlreadyShowWhatThePaperClaims() {
        List<Measurement> rows = Paper.measure(new Parameters(24, EPSILON, 0.1, 0.0005, 40, 1), status -> {});

        assertThat(value(rows, "Figure 1", "Algorithm A / OPT, R = 16")).isLessThan(0.94);
        assertThat(value(rows, "Figure 1", "Algorithm 1 / OPT, R = 16")).isGreaterThan(0.97);
        assertThat(value(rows, "Figure 2", "crucial edges")).isEqualTo(48);
        assertThat(value(rows, "Figure 3", "Procedures 1 and 2 / OPT")).isBetween(0.5, 0.66);
        assertThat(value(rows, "Figure 4", "OPT")).isCloseTo(1.998, within(0.001));
        assertThat(value(rows, "Figure 4", "Procedures 1 and 2 / OPT")).isLessThan(0.5005);
        assertThat(value(rows, "Figure 4", "Procedure 3 / OPT")).isGreaterThan(0.7);
    }

    private static double value(List<Measurement> rows, String figure, String quantity) {
        return rows.stream()
                .filter(row ->
                        row.example().startsWith(figure) && row.quantity().equals(quantity))
                .findFirst()
                .orElseThrow()
                .measured();
    }
}
