package dev.shortlist.cli.service;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Report.Kind.PLANNED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.cli.service.TellingSerde.Moment;
import dev.shortlist.cli.testing.Version;
import dev.shortlist.cluster.LocalCluster;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.schemas.Topics;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two {@code serve} processes run markets of both modes while they are killed, lose their disks and lose their broker and registry.
 * Then everything that they published is verified. {@code -Dkills=20} makes the long form.
 */
@Tag("faults")
class FaultIT {
    private static final List<Moment> MOMENTS = List.of(Moment.values());
    private static final int KILLS = Integer.getInteger("kills", MOMENTS.size());
    private static final Duration TTL = Duration.ofSeconds(12);
    private static final Map<Setting, String> SAMPLED = Map.of(Setting.CAP, "2", Setting.EFFORT, "0.3");
    private static final Map<Setting, String> QUICK = Map.of(Setting.CAP, "2", Setting.STRATEGY, "greedy");
    private static final Map<Setting, String> LIVE = Map.of(
            Setting.CAP,
            "2",
            Setting.MODE,
            "live",
            Setting.MAX_WAIT,
            "2s",
            Setting.ROUND_DURATION,
            "5s",
            Setting.EFFORT,
            "0.3");

    @TempDir
    private Path folder;

    private final List<Instance> instances = new ArrayList<>();
    private final List<Long> takeovers = new ArrayList<>();
    private LocalCluster cluster;
    private Platform platform;
    private Marketplace marketplace;

    @Test
    void nothingIsLostOrDoubled() throws IOException {
        cluster = LocalCluster.start(folder.resolve("cluster"));
        instances.add(new Instance("fault-suite-a", Version.CURRENT, folder, cluster));
        instances.add(new Instance("fault-suite-b", Version.CURRENT, folder, cluster));
        instances.forEach(Instance::start);
        Awaitility.await().atMost(Duration.ofMinutes(2)).until(this::bothAreReady);
        platform = new Platform(cluster.bootstrapServers(), cluster.registryUrl(), Topics.DEFAULT);
        marketplace = new Marketplace(platform);

        for (int kill = 0; kill < KILLS; kill++) {
            killDuring(MOMENTS.get(kill % MOMENTS.size()), kill);
        }
        restartTheBroker();
        stopTheRegistry();
        stayDownLongerThanTheTtl();
        List.of("first 0", "second 0").forEach(marketplace::release);
        platform.until("every market at rest", marketplace::isAtRest);
        platform.drain();

        long matches =
                marketplace.markets().stream().mapToLong(marketplace::verify).sum();
        assertThat(matches).isGreaterThan(TellingSerde.MATCHES_BEFORE_TELLING);
        assertThat(platform.deadLetters).isEmpty();
        System.out.printf(
                "%d aimed kills, %d markets, %d matches verified. Takeovers in ms: %s%n",
                KILLS, marketplace.markets().size(), matches, takeovers);
    }

    private void killDuring(Moment moment, int wave) throws IOException {
        Instance.killOneDuring(moment, instances);
        marketplace.open("first " + wave, 200, 4, SAMPLED, false);
        marketplace.open("second " + wave, 200, 4, QUICK, false);
        marketplace.open("live " + wave, 200, 4, LIVE, false);
        if (moment == Moment.CLOSING) {
            marketplace.open("wide " + wave, 3_600, 2, QUICK, false);
        } else if (moment == Moment.HIRING) {
            marketplace.open("busy " + wave, 1_000, 3, LIVE, false);
        }
        platform.until("a kill during " + moment, () -> instances.stream().anyMatch(Instance::wasHit));
        Instance victim = instances.get(instances.get(0).wasHit() ? 0 : 1);
        Instance survivor = instances.get(1 - instances.indexOf(victim));

        // Taken over means working: the survivor has every partition, and a new market gets its plan.
        platform.send("probe " + wave, new Command.Edge(System.currentTimeMillis(), "f", "e", 1, null));
        platform.until("the takeover", () -> survivor.partitions() == Instance.PARTITIONS);
        platform.first("probe " + wave, PLANNED);
        takeovers.add(System.currentTimeMillis() - victim.killedAt());

        if (wave % 3 == 1) {
            victim.wipe();
        }
        victim.start();
        platform.until("the restart", this::bothAreReady);
    }

    private void restartTheBroker() {
        marketplace.open("through a broker restart", 300, 4, QUICK, false);
        marketplace.open("live through a broker restart", 300, 4, LIVE, false);
        platform.first("through a broker restart", PLANNED);
        cluster.broker().stop();
        cluster.broker().restart();
        platform.until("every market at rest", marketplace::isAtRest);
    }

    /** An edge in a newer schema arrives while the registry that could explain it is down. */
    private void stopTheRegistry() {
        String topic = Topics.DEFAULT.edges().name();
        String newer = CompatibilityEdge.getClassSchema()
                .toString()
                .replaceFirst("]}$", ",{\"name\":\"note\",\"type\":\"string\",\"default\":\"\"}]}");
        int id = Http.send(HttpRequest.newBuilder(
                                URI.create(cluster.registryUrl() + "/subjects/" + topic + "-value/versions"))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(JsonNodeFactory.instance
                                .objectNode()
                                .put("schema", newer)
                                .toString())))
                .json()
                .get("id")
                .asInt();
        byte[] edge = platform.wire
                .record("newer", new Command.Edge(0, "f", "e", 1, null))
                .value();
        marketplace.open("through a registry outage", 300, 4, QUICK, false);

        cluster.registry().stop();
        platform.send(new ProducerRecord<>(
                topic,
                ByteBuffer.allocate(edge.length + 1).put(edge).putInt(1, id).array()));
        platform.until(
                "an instance that waits",
                () -> instances.stream()
                        .anyMatch(each -> each.get("/health/ready").body().contains("registry")));
        long outlastsATransaction = System.currentTimeMillis() + TTL.toMillis();
        platform.until("a long outage", () -> System.currentTimeMillis() > outlastsATransaction);
        cluster.registry().restart();

        platform.first("newer", PLANNED);
        platform.until("every market at rest", marketplace::isAtRest);
    }

    private void stayDownLongerThanTheTtl() throws IOException {
        String market = "through an outage";
        marketplace.open(market, 50, 1, Map.of(Setting.INTERVIEW_TTL, TTL.toSeconds() + "s"), true);
        Report plan = platform.first(market, PLANNED);
        platform.until(
                "every list",
                () -> platform.events(market, Event.ListChanged.class).size() == 100);
        instances.forEach(Instance::kill);

        marketplace.speak(market);
        instances.get(0).wipe();
        platform.until("the interviews are overdue", () -> System.currentTimeMillis() > plan.at() + TTL.toMillis());
        instances.forEach(Instance::start);

        assertThat(platform.first(market, CLOSED).tally().expired()).isZero();
    }

    private boolean bothAreReady() {
        return instances.stream().allMatch(Instance::isReady);
    }

    @AfterEach
    void stopEverything() throws IOException {
        for (Instance instance : instances) {
            instance.close();
        }
        Utils.closeQuietly(platform, "platform");
        Utils.closeQuietly(cluster, "cluster");
    }
}
