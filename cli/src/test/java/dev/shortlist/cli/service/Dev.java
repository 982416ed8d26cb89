package dev.shortlist.cli.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.shortlist.cli.testing.Version;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A running {@code dev} command, which plans without delay. */
final class Dev implements AutoCloseable {
    private final Path folder;
    private final Child child;

    /** Starts on free ports, with a data directory in {@code folder}. */
    Dev(Version version, Path folder) {
        this(version, folder, 0, 0);
    }

    private Dev(Version version, Path folder, int kafkaPort, int registryPort) {
        this.folder = folder;
        child = new Child(
                version,
                folder,
                (from, line) -> {},
                List.of(
                        "dev",
                        "--data-dir=" + folder.resolve("data"),
                        "--kafka-port=" + kafkaPort,
                        "--registry-port=" + registryPort,
                        "--http-port=0",
                        "--plan-interval=0s"));
        try {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> !child.isAlive() || child.output().contains("Ctrl-C"));
            assertThat(child.isAlive()).as(child.output()).isTrue();
        } catch (RuntimeException e) {
            child.close();
            throw e;
        }
    }

    /** Stops as Ctrl-C would, and starts a version on the same directory and ports, where clients find it again. */
    Dev restartAs(Version version) {
        child.stop();
        return new Dev(
                version,
                folder,
                URI.create("//" + bootstrapServers()).getPort(),
                URI.create(registryUrl()).getPort());
    }

    String bootstrapServers() {
        return printed("Kafka");
    }

    String registryUrl() {
        return printed("Schema registry");
    }

    Http get(String path) {
        return Http.get(URI.create(printed("Dashboard")), path, null);
    }

    private String printed(String label) {
        return child.output()
                .lines()
                .filter(line -> line.startsWith(label + "  "))
                .map(line -> line.substring(label.length()).strip())
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        child.close();
    }
}
