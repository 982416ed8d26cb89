package dev.shortlist.simulator.paper;

import dev.shortlist.data.MarketData;
import dev.shortlist.matching.Evaluation;
import dev.shortlist.matching.Graph;
import dev.shortlist.simulator.generate.Generators;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Measures the paper's four figures. The paper's values are limits; these are what finite sizes give. */
public final class Paper {
    private static final int REALIZATIONS_PER_PERSON = 10;
    private static final int LEAVES_PER_PERSON = 500;

    private Paper() {}

    public static List<Measurement> measure(Parameters parameters, Consumer<String> progress) {
        List<Measurement> rows = new ArrayList<>();
        progress.accept("Figure 1 of 4");
        rows.addAll(new Figure1(parameters).measure());
        progress.accept("Figure 2 of 4");
        rows.addAll(figure2(parameters));
        progress.accept("Figure 3 of 4");
        rows.addAll(figure3(parameters));
        progress.accept("Figure 4 of 4");
        rows.addAll(figure4(parameters));
        return rows;
    }

    /** The paper gives no size, only wavy edges at the sides and many in between: Figure 3's shape, with p = 0.5. */
    private static List<Measurement> figure2(Parameters parameters) {
        MarketData shape = Generators.figure3(parameters.size());
        Graph.Builder builder = Graph.builder();
        for (int edge = 0; edge < shape.size(); edge++) {
            // In the paper's optimum, a wavy edge wins every tie.
            builder.pair(shape.freelancer(edge), shape.employer(edge), isWavy(shape, edge) ? 1.001 : 1, 0.5);
        }
        Graph graph = builder.build();
        // More draws than elsewhere, because here each single edge is classified by its own estimate.
        Evaluation evaluation = Evaluation.builder()
                .draws(10 * parameters.draws())
                .seed(parameters.seed())
                .evaluate(graph);
        int[] wavy = IntStream.range(0, graph.size())
                .filter(edge -> graph.weight(edge) > 1)
                .toArray();
        int[] between = IntStream.range(0, graph.size())
                .filter(edge -> graph.weight(edge) == 1)
                .toArray();
        String example = "Figure 2, N = " + parameters.size();
        return List.of(
                new Measurement(example, "q_e of a wavy edge", "0.5", meanFrequency(evaluation, wavy)),
                new Measurement(
                        example, "q_e of an edge in between", "under 0.006", meanFrequency(evaluation, between)),
                new Measurement(
                        example,
                        "crucial edges",
                        "the " + wavy.length + " wavy",
                        evaluation.crucial(parameters.tau()).length),
                new Measurement(
                        example,
                        "non-crucial edges",
                        "the other " + between.length,
                        evaluation.nonCrucial(parameters.tau()).length));
    }

    private static List<Measurement> figure3(Parameters parameters) {
        int size = parameters.size();
        int realizations = REALIZATIONS_PER_PERSON * size;
        MarketData edges = Generators.figure3(size);
        Analysis found = Analysis.of(
                new Example(edges, edge -> isWavy(edges, edge)), realizations, parameters.tau(), parameters);
        String example = "Figure 3, L = " + size + ", R = " + realizations + ", epsilon = " + parameters.epsilon();
        return List.of(
                new Measurement(example, "OPT / L", "1.4142", found.optimum() / size),
                new Measurement(example, "phi(C) / L", "0.8284", found.crucial() / size),
                new Measurement(example, "phi(N) / L", "0.5858", found.nonCrucial() / size),
                new Measurement(example, "Procedure 1 / L", "0.5858", found.procedure1() / size),
                new Measurement(example, "Procedures 1 and 2 / OPT", "0.6568", found.procedure2() / found.optimum()),
                new Measurement(example, "Procedure 3 / OPT", "at least 0.501", found.procedure3() / found.optimum()),
                new Measurement(example, "Algorithm 1 / OPT", "at least 0.6568", found.algorithm() / found.optimum()),
                new Measurement(example, "valid fractional matchings, %", "100", 100 * found.valid()));
    }

    /** The heavy edge is matched whenever it is realized, so its q_e of 0.001 is the graph's p. */
    private static List<Measurement> figure4(Parameters parameters) {
        int leaves = LEAVES_PER_PERSON * parameters.size();
        MarketData.Builder star = MarketData.builder("star").pair("centre", "heavy", 999, 0.001);
        IntStream.range(0, leaves).forEach(leaf -> star.pair("centre", "leaf-" + leaf, 1, 0.001));
        Analysis found =
                Analysis.of(new Example(star.build(), edge -> edge == 0), leaves, parameters.starTau(), parameters);
        String example = "Figure 4, leaves = R = " + leaves + ", epsilon = " + parameters.epsilon();
        return List.of(
                new Measurement(example, "OPT", "1.998", found.optimum()),
                new Measurement(example, "phi(C)", "0.999", found.crucial()),
                new Measurement(example, "phi(N)", "0.999", found.nonCrucial()),
                new Measurement(example, "Procedure 1", "0.999", found.procedure1()),
                new Measurement(example, "Procedures 1 and 2 / OPT", "0.5005", found.procedure2() / found.optimum()),
                new Measurement(example, "Procedure 3 / OPT", "0.9995", found.procedure3() / found.optimum()),
                new Measurement(example, "Algorithm 1 / OPT", "at least 0.501", found.algorithm() / found.optimum()),
                new Measurement(example, "valid fractional matchings, %", "100", 100 * found.valid()));
    }

    private static boolean isWavy(MarketData figure3, int edge) {
        return figure3.freelancer(edge).startsWith("A")
                || figure3.employer(edge).startsWith("A");
    }

    private static double meanFrequency(Evaluation evaluation, int[] edges) {
        return IntStream.of(edges).mapToDouble(evaluation::frequency).average().orElseThrow();
    }
}
