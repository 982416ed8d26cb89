package dev.shortlist.cluster;

import java.nio.file.Path;

/** A {@link LocalBroker} and a {@link DevRegistry}, with their data under one directory. */
public final class LocalCluster implements AutoCloseable {
    private final LocalBroker broker;
    private final DevRegistry registry;

    private LocalCluster(LocalBroker broker, DevRegistry registry) {
        this.broker = broker;
        this.registry = registry;
    }

    /** Starts both on free ports. */
    public static LocalCluster start(Path directory) {
        return start(directory, 0, 0);
    }

    /**
     * Starts both, in the subdirectories {@code kafka} and {@code registry}. A port of 0 picks a free one.
     *
     * @throws ClusterException if a port is busy, or the directory is in use or of another format
     */
    public static LocalCluster start(Path directory, int kafkaPort, int registryPort) {
        // The registry goes first because it fails, or starts, in an instant.
        DevRegistry registry = DevRegistry.start(directory.resolve("registry"), registryPort);
        try {
            return new LocalCluster(
                    LocalBroker.builder(directory.resolve("kafka"))
                            .port(kafkaPort)
                            .start(),
                    registry);
        } catch (RuntimeException e) {
            registry.close();
            throw e;
        }
    }

    public LocalBroker broker() {
        return broker;
    }

    public DevRegistry registry() {
        return registry;
    }

    /** The address for {@code bootstrap.servers}. */
    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    /** The address for {@code schema.registry.url}. */
    public String registryUrl() {
        return registry.url();
    }

    @Override
    public void close() {
        try (registry) {
            broker.close();
        }
    }
}
