package dev.shortlist.benchmarks;

import dev.shortlist.matching.Graph;
import dev.shortlist.matching.Matcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Times our solver and its peers on the same realizations, in turn, on one thread, and fails if a total differs.
 *
 * <p>Everyone starts from a list of pairs with numbered people, and pays for building their own graph from it. The last
 * column forgives the peers that cost, and still charges us ours.
 */
public final class SolverBenchmark {
    private static final int REALIZATIONS = 5;
    private static final long WARM_UP_NANOS = 700_000_000;
    /** A peer that is this many times behind the fastest has lost, and is not run again on the shape. */
    private static final double OUT_OF_THE_RACE = 3;

    /** Blossom V takes up to minutes on larger realizations, so it sits those out unless asked. */
    private static final int BLOSSOM_PAIRS = 50_000;

    private static final String ALL_PEERS = "--all-peers";

    private final boolean allPeers;
    private final Market market;
    private final Matcher matcher;
    private final List<Timing> ours = new ArrayList<>();
    private final Map<Peer, List<Timing>> theirs = new EnumMap<>(Peer.class);

    private SolverBenchmark(Graph graph, boolean allPeers) {
        this.allPeers = allPeers;
        market = new Market(graph);
        matcher = new Matcher(graph);
    }

    /** Takes names of shapes and of market files; with none, runs every shape. */
    public static void main(String[] arguments) {
        Map<String, Supplier<Graph>> shapes = Shape.byName();
        List<String> names = new ArrayList<>(List.of(arguments));
        boolean allPeers = names.remove(ALL_PEERS);
        if (names.isEmpty()) {
            names.addAll(shapes.keySet());
        }
        for (String name : names) {
            if (!shapes.containsKey(name) && !Files.isRegularFile(Path.of(name))) {
                System.err.println("'" + name + "' is neither a file nor one of " + shapes.keySet() + ".");
                System.exit(2);
            }
        }
        warmUpPeers();
        Table.header(
                "shape",
                "pairs",
                "ours, ms",
                "min-cost flow",
                "assignment",
                "Blossom V",
                "fastest peer",
                "ratio",
                "ratio to the solve alone");
        for (String name : names) {
            Graph graph = shapes.getOrDefault(name, () -> largestMarket(Path.of(name)))
                    .get();
            new SolverBenchmark(graph, allPeers).run(Path.of(name).getFileName().toString());
        }
    }

    private static Graph largestMarket(Path file) {
        return MarketFiles.read(file).stream()
                .max(Comparator.comparingInt(Graph::size))
                .orElseThrow();
    }

    private static void warmUpPeers() {
        Market small = new Market(Shape.labor(10_000));
        for (int draw = 0; draw < 8; draw++) {
            for (Peer peer : Peer.values()) {
                peer.solve(small, small.realization(draw));
            }
        }
    }

    private void run(String name) {
        long started = System.nanoTime();
        for (int draw = -1; draw > -4 || System.nanoTime() - started < WARM_UP_NANOS; draw--) {
            matcher.best(market.realization(draw));
        }
        for (int draw = 0; draw < REALIZATIONS; draw++) {
            race(name, market.realization(draw));
        }
        double ourMillis = median(ours, Timing::millis);
        Peer fastest = fastest(Timing::millis);
        Table.row(
                name,
                market.graph.size(),
                ourMillis,
                median(Peer.MIN_COST_FLOW, Timing::millis),
                median(Peer.ASSIGNMENT, Timing::millis),
                theirs.containsKey(Peer.BLOSSOM) ? median(Peer.BLOSSOM, Timing::millis) : "not run",
                fastest.label,
                median(fastest, Timing::millis) / ourMillis,
                median(fastest(Timing::solveMillis), Timing::solveMillis) / ourMillis);
    }

    private void race(String name, int[] pairs) {
        long started = System.nanoTime();
        int[] matching = matcher.best(pairs);
        double millis = (System.nanoTime() - started) / 1e6;
        long total = market.total(matching);
        ours.add(new Timing(total, 0, millis));
        for (Peer peer : Peer.values()) {
            boolean sitsOut = peer == Peer.BLOSSOM && pairs.length > BLOSSOM_PAIRS && !allPeers;
            if (!sitsOut && peer.canSolve(market) && isInTheRace(peer)) {
                Timing timing = peer.solve(market, pairs);
                if (timing.total() != total) {
                    throw new IllegalStateException(
                            name + ": " + peer.label + " totals " + timing.total() + ", but we total " + total + ".");
                }
                theirs.computeIfAbsent(peer, first -> new ArrayList<>()).add(timing);
            }
        }
    }

    private boolean isInTheRace(Peer peer) {
        return !theirs.containsKey(peer)
                || median(peer, Timing::solveMillis)
                        < OUT_OF_THE_RACE * median(fastest(Timing::millis), Timing::millis);
    }

    private Peer fastest(ToDoubleFunction<Timing> measure) {
        return theirs.keySet().stream()
                .min(Comparator.comparingDouble(peer -> median(peer, measure)))
                .orElseThrow();
    }

    private double median(Peer peer, ToDoubleFunction<Timing> measure) {
        return median(theirs.getOrDefault(peer, List.of()), measure);
    }

    private static double median(List<Timing> timings, ToDoubleFunction<Timing> measure) {
        return timings.stream().mapToDouble(measure).sorted().toArray()[(timings.size() - 1) / 2];
    }
}
