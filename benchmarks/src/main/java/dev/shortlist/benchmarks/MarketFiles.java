package dev.shortlist.benchmarks;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.file.MarketFile;
import dev.shortlist.data.file.ReadOptions;
import dev.shortlist.data.file.Source;
import dev.shortlist.matching.Graph;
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
