package dev.shortlist.cli.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.shortlist.cli.service.TellingSerde.Moment;
import dev.shortlist.cli.testing.Version;
import dev.shortlist.cluster.LocalCluster;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.utils.Utils;

/** One {@code serve} process of a deployment, through its kills and restarts. Its log ends up in {@code target}. */
final class Instance implements AutoCloseable {
    static final int PARTITIONS = 4;

    private final String name;
    private final Version version;
    private final Path folder;
    private final LocalCluster cluster;
    private final List<String> flags;
    private final Queue<String> log = new ConcurrentLinkedQueue<>();
    private Child child;
    private volatile AtomicReference<Moment> aim = new AtomicReference<>();
    private volatile URI address;
    private volatile long killedAt;
    private volatile boolean meantToRun;

    Instance(String name, Version version, Path folder, LocalCluster cluster, String... flags) {
        this.name = name;
        this.version = version;
        this.folder = folder;
        this.cluster = cluster;
        this.flags = List.of(flags);
    }

    /** Kills whichever of the instances first comes to this moment, and no other. */
    static void killOneDuring(Moment moment, List<Instance> instances) {
        AtomicReference<Moment> shared = new AtomicReference<>(moment);
        instances.forEach(instance -> instance.aim = shared);
    }

    void start() {
        kill();
        killedAt = 0;
        address = null;
        List<String> arguments = new ArrayList<>(List.of(
                "serve",
                "--bootstrap-servers=" + cluster.bootstrapServers(),
                "--schema-registry-url=" + cluster.registryUrl(),
                "--state-dir=" + folder.resolve(name),
                "--http-port=0",
                "--plan-interval=0s",
                "--set=partitions=" + PARTITIONS,
                "--set=serde-class=" + TellingSerde.class.getName()));
        arguments.addAll(flags);
        meantToRun = true;
        child = new Child(version, folder, this::hear, arguments);
    }

    private void hear(Child from, String line) {
        Moment moment = aim.get();
        if (moment != null && line.equals(moment.name()) && aim.compareAndSet(moment, null)) {
            long now = System.currentTimeMillis();
            meantToRun = false;
            from.close();
            killedAt = now;
            log.add("Killed here:");
        } else if (line.contains("Dashboard: ")) {
            address = URI.create(line.substring(line.indexOf("http://")));
        }
        log.add(line);
    }

    /** Whether an aimed kill has struck since the last start. */
    boolean wasHit() {
        return killedAt > 0;
    }

    long killedAt() {
        return killedAt;
    }

    void kill() {
        meantToRun = false;
        if (child != null) {
            child.close();
        }
    }

    /** Lets it commit and leave its group. */
    void stop() {
        meantToRun = false;
        child.stop();
    }

    void wipe() throws IOException {
        Utils.delete(folder.resolve(name).toFile());
    }

    /** Fails if the process has ended by itself, so that a test does not wait in vain. */
    Http get(String path) {
        if (child != null && !child.isAlive() && meantToRun) {
            String last = child.output().lines().reduce("", (earlier, later) -> later);
            throw new AssertionError(name + " has exited. See target/" + name + ".log, which ends: " + last);
        }
        URI known = address;
        return known == null ? new Http(0, "") : Http.get(known, path, null);
    }

    boolean isReady() {
        return get("/health/ready").status() == 200;
    }

    int partitions() {
        return marketsByPartition().size();
    }

    boolean hosts(String market) {
        return marketsByPartition().findValuesAsText("id").contains(market);
    }

    private JsonNode marketsByPartition() {
        Http answer = get("/internal/markets");
        return answer.status() == 200 ? answer.json() : MissingNode.getInstance();
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.write(Path.of("target", name + ".log"), log);
    }

    @Override
    public String toString() {
        return name;
    }
}
