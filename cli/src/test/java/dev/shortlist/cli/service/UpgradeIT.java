package dev.shortlist.cli.service;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Report.Kind.PLANNED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.cli.service.TellingSerde.Moment;
import dev.shortlist.cli.testing.AgainstEachRelease;
import dev.shortlist.cli.testing.Version;
import dev.shortlist.cluster.LocalCluster;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.schemas.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A release and this version hand markets to each other in the middle of rounds, and all they publish is verified. */
class UpgradeIT {
    private static final Map<Setting, String> SAMPLED = Map.of(Setting.CAP, "2", Setting.EFFORT, "0.3");
    private static final Map<Setting, String> QUICK = Map.of(Setting.CAP, "2", Setting.STRATEGY, "greedy");

    /** Otherwise a version that joins would stay a standby until the next probe, a minute later. */
    private static final String TAKE_OVER_AT_ONCE = "--set=kafka.acceptable.recovery.lag=1000000000";

    @TempDir
    private Path folder;

    private LocalCluster cluster;
    private Instance older;
    private Instance newer;
    private Platform platform;
    private Marketplace marketplace;

    @AgainstEachRelease
    void anUpgradeARollbackAndASecondUpgradeLoseAndDoubleNothing(Version release) {
        cluster = LocalCluster.start(folder.resolve("cluster"));
        older = new Instance("upgrade-" + release + "-older", release, folder, cluster, TAKE_OVER_AT_ONCE);
        newer = new Instance("upgrade-" + release + "-newer", Version.CURRENT, folder, cluster, TAKE_OVER_AT_ONCE);
        older.start();
        Awaitility.await().atMost(Duration.ofMinutes(2)).until(older::isReady);
        connect(cluster.bootstrapServers(), cluster.registryUrl());
        // Both versions rewrite this market's first round in turn, and the last one alone ends it.
        openHalfway("throughout", older::get);

        join(newer);
        killAndTakeOver(older, newer);
        answerSome("throughout", newer::get);

        join(older);
        killAndTakeOver(newer, older);
        answerSome("throughout", older::get);
        marketplace.release("busy-" + newer);
        openHalfway("rolled-back", older::get);

        join(newer);
        older.stop();
        platform.until("the last takeover", () -> newer.partitions() == Instance.PARTITIONS);
        marketplace.release("busy-" + older);
        finishRound("throughout");
        finishRound("rolled-back");
        verifyEverything();
    }

    @AgainstEachRelease
    void aDataDirectoryOfDevOpensInTheMiddleOfARound(Version release) {
        try (Dev before = new Dev(release, folder)) {
            connect(before.bootstrapServers(), before.registryUrl());
            marketplace.open("finished", 100, 4, QUICK, false);
            platform.until("a market at rest", marketplace::isAtRest);
            openHalfway("halfway", before::get);

            try (Dev after = before.restartAs(Version.CURRENT)) {
                assertThat(after.get("/api/markets").json().findValuesAsText("id"))
                        .containsExactlyInAnyOrder("finished", "halfway");
                marketplace.release("finished");
                finishRound("halfway");
                verifyEverything();
            }
        }
    }

    private void connect(String bootstrapServers, String registryUrl) {
        platform = new Platform(bootstrapServers, registryUrl, Topics.DEFAULT);
        marketplace = new Marketplace(platform);
    }

    private void join(Instance instance) {
        instance.start();
        platform.until(
                "an even share for both versions",
                () -> List.of(older, newer).stream()
                        .allMatch(each -> each.isReady() && each.partitions() == Instance.PARTITIONS / 2));
    }

    /** Kills the victim halfway through publishing a close. The survivor then runs alone. */
    private void killAndTakeOver(Instance victim, Instance survivor) {
        String halfway = newMarketOn(victim, "halfway");
        String wide = newMarketOn(victim, "wide");
        String bystander = newMarketOn(survivor, "bystander");
        openHalfway(halfway, victim::get);
        marketplace.open(bystander, 200, 4, SAMPLED, false);
        platform.first(bystander, PLANNED);
        assertAnswersFor(survivor, halfway);
        assertAnswersFor(victim, bystander);

        Instance.killOneDuring(Moment.CLOSING, List.of(victim));
        marketplace.open(wide, 3_600, 2, QUICK, false);
        platform.until("the kill of " + victim, victim::wasHit);
        marketplace.open("busy-" + survivor, 200, 4, SAMPLED, false);

        platform.until("the takeover by " + survivor, () -> survivor.hosts(halfway) && survivor.hosts(wide));
        Report close = platform.first(wide, CLOSED);
        platform.drain();
        assertThat(platform.events(wide, Event.MatchChanged.class).get(0).matchedAt())
                .as("the close that %s began", victim)
                .isLessThan(victim.killedAt());
        assertThat(close.at()).as("the close that %s ended", survivor).isGreaterThan(victim.killedAt());
        finishRound(halfway);
        platform.until("the survivor's markets at rest", () -> marketplace.isAtRest("busy-" + survivor));
    }

    /** The name of an empty market that this instance hosts. */
    private String newMarketOn(Instance instance, String stem) {
        for (int attempt = 0; ; attempt++) {
            String market = stem + "-" + instance + "-" + attempt;
            platform.send(market, new Command.Configure(System.currentTimeMillis(), true, Map.of()));
            platform.until("a host for " + market, () -> older.hosts(market) || newer.hosts(market));
            if (instance.hosts(market)) {
                return market;
            }
        }
    }

    /** Any instance answers for any market, which here means understanding the other version. */
    private static void assertAnswersFor(Instance instance, String market) {
        assertThat(instance.hosts(market)).isFalse();
        assertThat(instance.get("/api/markets?search=" + market).json().findValuesAsText("id"))
                .contains(market);
        assertThat(instance.get("/api/markets/" + market + "/freelancers/f0").status())
                .isEqualTo(200);
    }

    /** Opens a market, and leaves it in its first round with open interviews and waiting passes. */
    private void openHalfway(String market, Function<String, Http> api) {
        marketplace.open(market, 100, 4, QUICK, true);
        platform.first(market, PLANNED);
        platform.drain();
        answerSome(market, api);
    }

    private void answerSome(String market, Function<String, Http> api) {
        int before = passes(market, api);
        marketplace.answerSome(market, 15);
        platform.until("more passes in " + market, () -> passes(market, api) > before);
    }

    private static int passes(String market, Function<String, Http> api) {
        return Awaitility.await("an answer about " + market)
                .atMost(Duration.ofMinutes(1))
                .until(() -> api.apply("/api/markets/" + market), answer -> answer.status() == 200)
                .json()
                .at("/thisRound/passed")
                .asInt();
    }

    private void finishRound(String market) {
        assertThat(platform.events(market, Report.class)).noneMatch(report -> report.kind() == CLOSED);
        marketplace.speak(market);
        platform.first(market, CLOSED);
    }

    private void verifyEverything() {
        platform.until("every market at rest", marketplace::isAtRest);
        platform.drain();
        long matches = 0;
        for (String market : marketplace.markets()) {
            long made = marketplace.verify(market);
            assertThat(made).as("matches in %s", market).isPositive();
            matches += made;
        }
        assertThat(platform.deadLetters).isEmpty();
        System.out.printf(
                "%d markets, %d matches verified.%n", marketplace.markets().size(), matches);
    }

    @AfterEach
    void stopEverything() {
        Utils.closeAllQuietly(new AtomicReference<>(), "the deployment", older, newer, platform, cluster);
    }
}
