package dev.shortlist.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphTest {
    @Test
    void pairsAreNumberedByIdAndCanBeFoundAgain() {
        Graph graph = Graph.builder()
                .pair("7", "b", 1, 0.1)
                .passed("007", "7", 2)
                .open("7", "a", 3, 0.3)
                .build();

        assertThat(IntStream.range(0, graph.size()).mapToObj(graph::weight)).containsExactly(2.0, 3.0, 1.0);
        assertThat(graph.probability(0)).isEqualTo(1);
        assertThat(graph.indexOf("7", "b")).isEqualTo(2);
        assertThat(graph.indexOf("007", "a")).isEqualTo(-1);
        assertThat(graph.indexOf("b", "7")).isEqualTo(-1);
    }

    @Test
    void theTwoSidesHaveSeparateIds() {
        Graph graph = Graph.builder().pair("1", "1", 1, 1).pair("2", "2", 1, 1).build();

        assertThat(Matching.best(graph).weight()).isEqualTo(2);
    }

    @Test
    void aGeneralPairIsTheSameEitherWayRound() {
        Graph.Builder builder = Graph.generalBuilder().pair("b", "a", 1, 1);

        assertThat(builder.build().freelancer(0)).isEqualTo("a");
        assertThat(builder.build().indexOf("b", "a")).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(builder.pair("a", "b", 1, 1)::build)
                .withMessage("The pair (a, b) was added twice. Add each pair once.");
    }

    @Test
    void nobodyIsPairedWithThemselves() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Graph.generalBuilder().pair("a", "a", 1, 1))
                .withMessageContaining("themselves");
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 0.5, weight is -1.0",
        "NaN, 0.5, weight is NaN",
        "Infinity, 0.5, weight is Infinity",
        "1, 35, probability is 35.0",
        "1, NaN, probability is NaN"
    })
    void aValueOutOfRangeIsRefusedByNameAndLeavesNoTrace(double weight, double probability, String complaint) {
        Graph.Builder builder = Graph.builder();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.pair("f", "e", weight, probability))
                .withMessageStartingWith("The pair (f, e): " + complaint);
        assertThat(builder.build().size()).isZero();
    }
}
