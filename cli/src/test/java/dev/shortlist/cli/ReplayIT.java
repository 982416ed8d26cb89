package dev.shortlist.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shortlist.cli.testing.TestCluster;
import dev.shortlist.service.ShortlistService;
import dev.shortlist.service.config.ServiceConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ReplayIT {
    private static final String PREFIX = "replay.";

    private static ShortlistService service;

    @TempDir
    Path directory;

    @BeforeAll
    static void startService(@TempDir Path state) throws InterruptedException {
        service = start(PREFIX, state);
        service.awaitRunning();
    }

    @AfterAll
    static void stopService() {
        service.close();
    }

    @Test
    void simulateAndReplayGiveTheSameFirstPlanAndTheSameRound() throws IOException {
        Path file = labor("same", 150);
        Path simulated = directory.resolve("simulated.csv");
        Path replayed = directory.resolve("replayed.csv");

        JsonNode inProcess = Invocation.of(
                        "simulate", file, "--json", "--seed=7", "--rounds=1", "--first-plan", simulated)
                .json();
        JsonNode onKafka = replay(PREFIX, file, "--seed=7", "--rounds=1", "--first-plan", replayed)
                .json();

        assertThat(Files.readAllLines(replayed)).hasSizeGreaterThan(500).isEqualTo(Files.readAllLines(simulated));
        assertThat(withoutDelays(onKafka)).isEqualTo(withoutDelays(inProcess));
    }

    @Test
    void peopleWhoComeGoDawdleAndKeepSilentArePlayedUntilTheMarketIsIdle() throws IOException {
        JsonNode summary = replay(
                        PREFIX,
                        labor("lifelike", 30),
                        "--strategy=greedy",
                        "--speed=500000",
                        "--interview-time=1d",
                        "--decline-rate=0.2",
                        "--silence-rate=0.1",
                        "--arrival-window=5d",
                        "--mean-stay=60d")
                .json();

        assertThat(summary.path("declined").asInt()).isPositive();
        assertThat(summary.path("expired").asInt()).isPositive();
        assertThat(summary.path("maxOpenInterviews").asInt()).isEqualTo(5);
        assertThat(summary.path("share").asDouble()).isBetween(0.2, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rounds", "live"})
    void directHiresRefusalsAndContractsArePlayedUntilEveryMatchHasEnded(String mode) throws IOException {
        Path events = directory.resolve("events.csv");

        JsonNode summary = replay(
                        PREFIX,
                        labor("contracts-" + mode, 30),
                        "--mode=" + mode,
                        "--strategy=greedy",
                        "--speed=500000",
                        "--direct-hire-rate=0.3",
                        "--refusal-rate=0.3",
                        "--contract-length=2d",
                        "--events",
                        events)
                .json();

        assertThat(summary.path("directHires").asInt()).isPositive();
        assertThat(summary.path("completed").asInt())
                .isEqualTo(summary.path("matches").asInt());
        assertThat(Files.readAllLines(events))
                .filteredOn(line -> line.contains(",released,"))
                .isNotEmpty()
                .hasSize(summary.path("refused").asInt());
    }

    @Test
    void aLiveMarketIsPlayedToItsEndAndHiresAboutAsWellAsInASimulation() throws IOException {
        Path people = directory.resolve("people.csv");
        Path events = directory.resolve("events.csv");
        String pairs = Invocation.of(
                        "generate",
                        "live",
                        "--freelancers=60",
                        "--employers=60",
                        "--arrival-window=10d",
                        "--employer-stay=8d",
                        "--stay-shape=4",
                        "--places=2",
                        "--closing-dates",
                        "--people",
                        people)
                .result();
        Path file = Files.writeString(directory.resolve("live.csv"), pairs.replace("\nall,", "\nlive,"));
        Files.writeString(people, Files.readString(people).replace("\nall,", "\nlive,"));

        JsonNode inProcess = Invocation.of("simulate", file, "--participants", people, "--mode=live", "--json")
                .json();
        JsonNode onKafka = replay(
                        PREFIX, file, "--participants", people, "--mode=live", "--speed=100000", "--events", events)
                .json();

        assertThat(onKafka.path("reachableWeight")).isEqualTo(inProcess.path("reachableWeight"));
        assertThat(onKafka.path("matchedWeight").asDouble())
                .isGreaterThan(0.6 * inProcess.path("matchedWeight").asDouble());
        assertThat(Stream.of("held", "declined", "expired", "withdrawn")
                        .mapToInt(end -> onKafka.path(end).asInt())
                        .sum())
                .isEqualTo(onKafka.path("interviews").asInt());
        assertThat(Files.readAllLines(events))
                .filteredOn(line -> line.matches("2025-.*,live,matched,.*"))
                .hasSize(onKafka.path("matches").asInt());
    }

    @Test
    void theServiceSeesAJobOutOnTheClosingDateThatItAnnounced() throws IOException {
        Path file = Files.writeString(
                directory.resolve("closing.csv"),
                "market,freelancer,employer,time,outcome\nclosing,f,e,2025-01-01,silent\n");
        Path people = Files.writeString(directory.resolve("people.csv"), "side,id,until\nemployer,e,2025-01-11\n");

        JsonNode summary = replay(
                        PREFIX, file, "--participants", people, "--mode=live", "--interview-ttl=100d", "--speed=100000")
                .json();

        assertThat(summary.path("withdrawn").asInt()).isEqualTo(1);
    }

    @Test
    void aMarketThatHoldsDataIsRefusedUnlessAskedFor() throws IOException {
        Path file = Files.writeString(
                directory.resolve("used.csv"),
                "market,freelancer,employer,weight,outcome\nused,f,e,9,failed\nused,g,e,5,passed\n");
        assertThat(replay(PREFIX, file, "--cap=1", "--rounds=1")
                        .json()
                        .path("matches")
                        .asInt())
                .isZero();

        Invocation again = replay(PREFIX, file, "--cap=1", "--rounds=1");
        JsonNode appended =
                replay(PREFIX, file, "--cap=1", "--rounds=1", "--append").json();

        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("\"used\" already holds data", "--append");
        assertThat(appended.path("matchedWeight").asDouble()).isEqualTo(5);
        assertThat(appended.path("interviews").asInt()).isEqualTo(1);
    }

    @Test
    void withoutAServiceTheMessageSaysWhatToStart() throws IOException, InterruptedException {
        Path file = labor("unheard", 3);
        Invocation noTopics = replay("stopped.", file);
        try (ShortlistService stopped = start("stopped.", directory.resolve("state"))) {
            stopped.awaitRunning();
        }

        Invocation noService = replay("stopped.", file, "--timeout=2s");

        assertThat(noTopics.err()).contains("has no topic stopped.");
        assertThat(noService.status()).isEqualTo(1);
        assertThat(noService.err()).contains("no service answered within 2s", "shortlist serve", "--append");
    }

    /** Only on a virtual clock does the service take no time. */
    private static JsonNode withoutDelays(JsonNode summary) {
        return ((ObjectNode) summary)
                .without(List.of("medianWaitSeconds", "longestWaitSeconds", "medianTimeToFillSeconds"));
    }

    private Path labor(String market, int side) throws IOException {
        String pairs = Invocation.of("generate", "labor", "--freelancers", side, "--employers", side)
                .result();
        return Files.writeString(directory.resolve(market + ".csv"), pairs.replace("\nall,", "\n" + market + ","));
    }

    private static Invocation replay(String prefix, Object... args) {
        TestCluster cluster = TestCluster.shared();
        Stream<String> common = Stream.of(
                "replay",
                "--json",
                "--bootstrap-servers=" + cluster.bootstrapServers(),
                "--schema-registry-url=" + cluster.registryUrl(),
                "--topic-prefix=" + prefix);
        return Invocation.of(Stream.concat(common, Stream.of(args)).toArray());
    }

    private static ShortlistService start(String prefix, Path state) {
        TestCluster cluster = TestCluster.shared();
        return ShortlistService.start(ServiceConfig.of(Map.of(
                "bootstrap-servers",
                cluster.bootstrapServers(),
                "schema-registry-url",
                cluster.registryUrl(),
                "topic-prefix",
                prefix,
                "state-dir",
                state.toString(),
                "http-port",
                "0",
                "partitions",
                "2")));
    }
}
