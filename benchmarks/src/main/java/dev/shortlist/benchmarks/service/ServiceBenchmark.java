package dev.shortlist.benchmarks.service;

import dev.shortlist.avro.ReportKind;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.cli.Shortlist;
import dev.shortlist.cluster.LocalCluster;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.ShortlistService;
import dev.shortlist.service.broker.ReKeyTopic;
import dev.shortlist.service.config.ServiceConfig;
import dev.shortlist.simulator.generate.Generators;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/**
 * Takes markets through {@code serve} in a 1 GiB heap, from a backlog of edges to the first round's matches. An
 * argument is the pairs of one market, or {@code MARKETSxPAIRS}.
 */
public final class ServiceBenchmark {
    private static final List<String> RUNS = List.of("100000", "1000000", "1000x200");
    private static final Topics TOPICS = Topics.DEFAULT;
    private static final int PARTITIONS = 4;
    private static final Pattern DASHBOARD = Pattern.compile("Dashboard: (\\S+)");
    private static final Pattern REBALANCES = Pattern.compile("(?m)^shortlist_rebalances_total (\\S+)");

    private final Path folder;
    private final LocalCluster cluster;
    private final List<String> markets;

    private ServiceBenchmark(Path folder, LocalCluster cluster, int markets) {
        this.folder = folder;
        this.cluster = cluster;
        this.markets = IntStream.range(0, markets).mapToObj(i -> "market-" + i).toList();
    }

    public static void main(String[] args) throws Exception {
        for (String run : args.length == 0 ? RUNS : List.of(args)) {
            String[] size = (run.contains("x") ? run : "1x" + run).split("x", 2);
            Path folder = Files.createTempDirectory("shortlist-benchmark");
            try (LocalCluster cluster = LocalCluster.start(folder.resolve("cluster"))) {
                new ServiceBenchmark(folder, cluster, Integer.parseInt(size[0])).run(Integer.parseInt(size[1]));
            } finally {
                Utils.delete(folder.toFile());
            }
        }
    }

    private void run(int pairsEach) throws Exception {
        createTopics();
        try (Traffic traffic = new Traffic(cluster, TOPICS, List.of(smallMarket(true), smallMarket(false)))) {
            int pairs = 0;
            for (int i = 0; i < markets.size(); i++) {
                var market =
                        Generators.labor(pairsEach / Generators.CANDIDATES, pairsEach / Generators.CANDIDATES, i + 1);
                traffic.pause(markets.get(i), true);
                traffic.load(markets.get(i), market);
                pairs += market.size();
            }
            traffic.flush();
            print("%nMarkets, pairs", "%,d, %,d", markets.size(), pairs);

            IngestRate.Rates bare;
            try (Jvm jvm = new Jvm(
                            folder, BareTopology.class, cluster.bootstrapServers(), TOPICS.prefix(), state("bare"));
                    IngestRate ingest = new IngestRate(cluster, jvm, BareTopology.APPLICATION)) {
                bare = ingest.await(pairs);
            }
            try (Jvm service = serve();
                    IngestRate ingest = new IngestRate(cluster, service, "shortlist")) {
                double joined = rebalances(service);
                IngestRate.Rates ours = ingest.await(pairs);
                compare("Ingest", ours.whole(), bare.whole());
                compare("Ingest, second half", ours.secondHalf(), bare.secondHalf());
                play(traffic, service);
                print("Rebalances since the first commit", "%.0f", rebalances(service) - joined);
            }
            long killedAt = System.nanoTime();
            try (Jvm again = serve()) {
                again.awaitLine(DASHBOARD);
                print("From kill -9 to running again", "%.1f s", (System.nanoTime() - killedAt) / 1e9);
            }
        }
    }

    private void play(Traffic traffic, Jvm service) throws IOException {
        long resumedAt = System.currentTimeMillis();
        markets.forEach(market -> traffic.pause(market, false));
        List<RoundReport> plans = traffic.await(ReportKind.PLANNED, markets.size());
        print(
                "Resume to all lists",
                "%.1f s: %,d interviews",
                secondsUntil(plans, resumedAt),
                plans.stream().mapToLong(RoundReport::getNewInterviews).sum());
        List<RoundReport> closes = traffic.await(ReportKind.CLOSED, markets.size());
        print(
                "Resume to all matches",
                "%.1f s: %,d matches",
                secondsUntil(closes, resumedAt),
                closes.stream().mapToLong(RoundReport::getMatches).sum());

        for (boolean samePartition : List.of(false, true)) {
            List<Long> waits = traffic.waitsOf(smallMarket(samePartition));
            print(
                    "Small market on " + (samePartition ? "the same" : "another") + " partition, edge to list",
                    "%d plans: median %,d ms, longest %,d ms",
                    waits.size(),
                    waits.get(waits.size() / 2),
                    waits.get(waits.size() - 1));
        }
        print(
                "Peak memory",
                "%,d MiB of heap after a collection, %,d MiB resident",
                service.peakHeapMib(),
                service.peakResidentMib());
        String log = service.log();
        print(
                "Fenced transactions",
                "%d",
                log.lines()
                        .filter(line -> line.toLowerCase(Locale.ROOT).contains("fenced"))
                        .count());
        log.lines()
                .filter(line -> line.contains(" WARN ") || line.contains(" ERROR "))
                .limit(10)
                .forEach(System.err::println);
    }

    private static void compare(String name, double ours, double bare) {
        print(name, "%,.0f a second, %.2fx the bare topology's %,.0f", ours, ours / bare, bare);
    }

    private static double rebalances(Jvm service) throws IOException {
        try (InputStream page =
                URI.create(find(DASHBOARD, service.log()) + "metrics").toURL().openStream()) {
            return Double.parseDouble(find(REBALANCES, new String(page.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }

    /** An instance under another name makes the topics, so that the edges can be waiting when the real one starts. */
    private void createTopics() {
        ShortlistService.start(ServiceConfig.of(Map.of(
                        "bootstrap-servers", cluster.bootstrapServers(),
                        "schema-registry-url", cluster.registryUrl(),
                        "state-dir", state("set-up"),
                        "application-id", "set-up",
                        "partitions", Integer.toString(PARTITIONS),
                        "http-port", "0")))
                .close();
    }

    private Jvm serve() throws IOException {
        return new Jvm(
                folder,
                Shortlist.class,
                "serve",
                "--bootstrap-servers=" + cluster.bootstrapServers(),
                "--schema-registry-url=" + cluster.registryUrl(),
                "--state-dir=" + state("service"),
                "--set=partitions=" + PARTITIONS,
                "--http-port=0",
                "--plan-interval=0s");
    }

    /** A name that falls on the first market's partition, or on another. */
    private String smallMarket(boolean samePartition) {
        int first = ReKeyTopic.partitionOf(markets.get(0), PARTITIONS);
        return IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> "small-" + i)
                .filter(name -> (ReKeyTopic.partitionOf(name, PARTITIONS) == first) == samePartition)
                .findFirst()
                .orElseThrow();
    }

    private String state(String name) {
        return folder.resolve(name).toString();
    }

    private static double secondsUntil(List<RoundReport> reports, long since) {
        return reports.stream()
                        .mapToLong(report -> report.getAt().toEpochMilli() - since)
                        .max()
                        .orElse(0)
                / 1000.0;
    }

    private static String find(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("The service did not print " + pattern + ".");
        }
        return found.group(1);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String name, String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, name + ": " + format, values));
    }
}
