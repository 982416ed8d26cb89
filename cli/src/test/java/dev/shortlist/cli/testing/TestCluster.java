package dev.shortlist.cli.testing;

import dev.shortlist.cluster.LocalCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/**
 * The Kafka and schema registry that integration tests share: the local cluster, or containers under {@code -Pdocker}.
 * It lasts as long as the JVM, so each test needs a topic prefix and an application id of its own.
 */
public record TestCluster(String bootstrapServers, String registryUrl) {
    private static TestCluster shared;

    /** Starts the cluster on first use. */
    public static synchronized TestCluster shared() {
        if (shared == null) {
            shared = "docker".equals(System.getProperty("shortlist.test.cluster")) ? Containers.start() : startLocal();
        }
        return shared;
    }

    private static TestCluster startLocal() {
        try {
            Path directory = Files.createTempDirectory("shortlist-test-cluster");
            LocalCluster cluster = LocalCluster.start(directory);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(cluster, directory)));
            return new TestCluster(cluster.bootstrapServers(), cluster.registryUrl());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void discard(LocalCluster cluster, Path directory) {
        cluster.close();
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
