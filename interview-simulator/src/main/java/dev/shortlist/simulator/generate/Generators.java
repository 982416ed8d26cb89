package dev.shortlist.simulator.generate;

import dev.shortlist.data.MarketData;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Random;

/** Synthetic markets. The same arguments give the same market on every machine. */
public final class Generators {
    /** The mean number of candidates that an employer has in a labor market. */
    public static final int CANDIDATES = 20;

    private Generators() {}

    /** A market shaped like a freelancing platform, in which everyone wants the same few good freelancers. */
    public static MarketData labor(int freelancers, int employers, long seed) {
        return labor(freelancers, employers, CANDIDATES, seed);
    }

    /** A labor market of about {@code employers * meanCandidates} pairs. */
    public static MarketData labor(int freelancers, int employers, int meanCandidates, long seed) {
        return new LaborMarket(freelancers, new Random(seed)).withEmployers(employers, meanCandidates);
    }

    /** Each employer has the same number of candidates, drawn evenly; weights are 1 to 100, probabilities 0.1 to 0.5. */
    public static MarketData uniform(int freelancers, int employers, int candidates, long seed) {
        var random = new Random(seed);
        MarketData.Builder market = MarketData.builder(MarketData.DEFAULT_NAME);
        for (int employer = 1; employer <= employers; employer++) {
            var drawn = new IntLinkedOpenHashSet();
            while (drawn.size() < Math.min(candidates, freelancers)) {
                drawn.add(1 + random.nextInt(freelancers));
            }
            for (int freelancer : drawn.toIntArray()) {
                market.pair(
                        "f" + freelancer,
                        "e" + employer,
                        (100 + random.nextInt(9901)) / 100.0,
                        (1000 + random.nextInt(4001)) / 10_000.0);
            }
        }
        return market.build();
    }

    /**
     * Figure 1 of Behnezhad, Farhadi, Hajiaghayi and Reyhani, "Stochastic Matching with Few Queries": six groups of
     * {@code n}, on which repeated matching can go wrong. Ids are the group and a number, such as {@code B1-7}.
     */
    public static MarketData figure1(int n) {
        var figure = new Figure(n, 0.5);
        figure.complete("A", "B1").complete("A", "B2").complete("C1", "D").complete("C2", "D");
        return figure.perfect("C1", "B1").perfect("C2", "B2").build();
    }

    /** Figure 3 of the same paper: four groups of {@code n}, on which its analysis is tight. A2 and B2 are A' and B'. */
    public static MarketData figure3(int n) {
        return new Figure(n, Math.sqrt(2) - 1)
                .perfect("A", "B")
                .complete("B2", "B")
                .perfect("B2", "A2")
                .build();
    }

    /** Unweighted groups of one size. Of each two groups that are joined, the first are the freelancers. */
    private static final class Figure {
        private final MarketData.Builder market = MarketData.builder(MarketData.DEFAULT_NAME);
        private final int size;
        private final double probability;

        Figure(int size, double probability) {
            this.size = size;
            this.probability = probability;
        }

        Figure complete(String left, String right) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    market.pair(left + "-" + i, right + "-" + j, 1, probability);
                }
            }
            return this;
        }

        Figure perfect(String left, String right) {
            for (int i = 0; i < size; i++) {
                market.pair(left + "-" + i, right + "-" + i, 1, probability);
            }
            return this;
        }

        MarketData build() {
            return market.build();
        }
    }
}
