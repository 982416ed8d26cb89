package dev.shortlist.simulator.paper;

import dev.shortlist.data.MarketData;
import dev.shortlist.matching.Graph;
import dev.shortlist.matching.Matching;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A graph of the paper, with one probability p and two kinds of edge: the marked ones that its figure draws wavy, and
 * the rest. Edges of one kind are alike by symmetry, so they share one q_e.
 */
final class Example {
    private static final double TIE_BREAK = 1e-6;
    private static final double PREFERENCE = 1e-3;

    /** One case of the realizations, and its probability. */
    record Stratum(double probability, Marked marked) {}

    enum Marked {
        BY_CHANCE,
        REALIZED,
        NOT_REALIZED
    }

    private final MarketData edges;
    private final double p;
    private final BitSet marked = new BitSet();

    Example(MarketData edges, IntPredicate isMarked) {
        this.edges = edges;
        p = edges.probability(0, Double.NaN);
        IntStream.range(0, edges.size()).filter(isMarked).forEach(marked::set);
    }

    double p() {
        return p;
    }

    int edges() {
        return edges.size();
    }

    int vertices() {
        return edges.ids(Side.FREELANCER).size() + edges.ids(Side.EMPLOYER).size();
    }

    int u(int edge) {
        return edges.index(Side.FREELANCER, edge);
    }

    int v(int edge) {
        return edges.ids(Side.FREELANCER).size() + edges.index(Side.EMPLOYER, edge);
    }

    double weight(int edge) {
        return edges.weight(edge);
    }

    /** A single marked edge may be too rare to meet in a few draws, so means take its two cases one by one. */
    List<Stratum> strata() {
        return marked.cardinality() == 1
                ? List.of(new Stratum(p, Marked.REALIZED), new Stratum(1 - p, Marked.NOT_REALIZED))
                : List.of(new Stratum(1, Marked.BY_CHANCE));
    }

    /** Each edge with probability p, found by skipping geometrically from one to the next. */
    BitSet realize(Marked state, Random random) {
        var realized = new BitSet();
        for (long edge = skip(random); edge < edges(); edge += 1 + skip(random)) {
            realized.set((int) edge);
        }
        if (state == Marked.REALIZED) {
            realized.or(marked);
        } else if (state == Marked.NOT_REALIZED) {
            realized.andNot(marked);
        }
        return realized;
    }

    /**
     * The paper's M(E). Tiny changes of weight make it unique, as section 4 suggests: marked edges win ties, as in the
     * optimum that the paper describes, and other ties fall at random, as its footnote 8 assumes.
     */
    IntArrayList maximumMatching(BitSet realized, Random random) {
        Graph.Builder graph = Graph.builder();
        Map<List<String>, Integer> byEnds = new HashMap<>();
        realized.stream().forEach(edge -> {
            double nudge = (marked.get(edge) ? PREFERENCE : 0) + TIE_BREAK * random.nextDouble();
            graph.pair(edges.freelancer(edge), edges.employer(edge), weight(edge) + nudge, 1);
            byEnds.put(List.of(edges.freelancer(edge), edges.employer(edge)), edge);
        });
        return IntArrayList.toList(Matching.best(graph.build()).pairs().stream()
                .mapToInt(pair -> byEnds.getOrDefault(List.of(pair.freelancer(), pair.employer()), -1)));
    }

    /** Each edge's q_e, the probability that it is in the omniscient optimum. */
    double[] matchingProbabilities(int draws, Random random) {
        double markedMatched = 0;
        double othersMatched = 0;
        for (Stratum stratum : strata()) {
            for (int draw = 0; draw < draws; draw++) {
                IntArrayList matching = maximumMatching(realize(stratum.marked, random), random);
                long ofMarked = matching.intStream().filter(marked::get).count();
                markedMatched += stratum.probability * ofMarked / draws;
                othersMatched += stratum.probability * (matching.size() - ofMarked) / draws;
            }
        }
        double ofMarked = markedMatched / marked.cardinality();
        double ofOthers = othersMatched / (edges() - marked.cardinality());
        return IntStream.range(0, edges())
                .mapToDouble(edge -> marked.get(edge) ? ofMarked : ofOthers)
                .toArray();
    }

    /** Algorithm 1: each edge's f_e, the fraction of R realizations whose matching holds it. S is where f_e > 0. */
    double[] sample(int realizations, Random random) {
        double[] frequency = new double[edges()];
        for (int r = 0; r < realizations; r++) {
            maximumMatching(realize(Marked.BY_CHANCE, random), random)
                    .forEach((int edge) -> frequency[edge] += 1.0 / realizations);
        }
        return frequency;
    }

    private long skip(Random random) {
        return (long) (StrictMath.log(1 - random.nextDouble()) / StrictMath.log(1 - p));
    }
}
