package dev.shortlist.benchmarks;

import dev.shortlist.matching.Graph;
import dev.shortlist.simulator.MarketData;
import dev.shortlist.simulator.file.MarketFile;
import dev.shortlist.simulator.file.ReadOptions;
import dev.shortlist.simulator.file.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reads the market files that a suite is given. */
final class MarketFiles {
    private static final double DEFAULT_PROBABILITY = 0.3;

    private MarketFiles() {}

    static List<Graph> read(Path file) {
        List<MarketData> markets =
                MarketFile.read(Source.of(file), ReadOptions.DEFAULTS, Set.of(), System.err::println);
        return markets.stream().map(market -> market.graph(DEFAULT_PROBABILITY)).toList();
    }
}
