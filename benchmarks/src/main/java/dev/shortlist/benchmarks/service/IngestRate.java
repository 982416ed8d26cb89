package dev.shortlist.benchmarks.service;

import dev.shortlist.cluster.LocalCluster;
import dev.shortlist.schemas.Topics;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;

/** Times a topology on a backlog of edges, from its first commit until its second half has committed them all. */
final class IngestRate implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    /** Records a second: over the whole load, and over its second half, when the JVM has compiled most of the code. */
    record Rates(double whole, double secondHalf) {}

    private final Admin admin;
    private final Jvm topology;
    private final String application;
    private final long startedAt;

    /** Waits for the first commit. */
    IngestRate(LocalCluster cluster, Jvm topology, String application)
            throws IOException, InterruptedException, ExecutionException {
        admin = Admin.create(Map.of("bootstrap.servers", cluster.bootstrapServers()));
        this.topology = topology;
        this.application = application;
        awaitCommitted(Topics.DEFAULT.edges().name(), 1);
        startedAt = System.nanoTime();
    }

    /** Transaction markers count as progress, which flatters both topologies by under 1%. */
    Rates await(int records) throws IOException, InterruptedException, ExecutionException {
        String topic = application + "-by-market-repartition";
        long halfway = awaitCommitted(topic, records / 2);
        long halfwayAt = System.nanoTime();
        awaitCommitted(topic, records);
        long end = System.nanoTime();
        return new Rates(records * 1e9 / (end - startedAt), (records - halfway) * 1e9 / (end - halfwayAt));
    }

    private long awaitCommitted(String topic, long offsets)
            throws IOException, InterruptedException, ExecutionException {
        while (true) {
            long committed =
                    admin
                            .listConsumerGroupOffsets(application)
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .entrySet()
                            .stream()
                            .filter(partition -> partition.getKey().topic().equals(topic))
                            .mapToLong(partition -> partition.getValue().offset())
                            .sum();
            if (committed >= offsets) {
                return committed;
            }
            topology.log();
            Thread.sleep(POLL_MILLIS);
        }
    }

    @Override
    public void close() {
        admin.close();
    }
}
