package dev.shortlist.cli.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** Kafka and Confluent Schema Registry in Docker. Testcontainers removes them when the JVM ends. */
final class Containers {
    private static final Path COMPOSE_FILE = Path.of("..", "docker-compose.yml");
    private static final String KAFKA_IN_NETWORK = "kafka:19092";
    private static final int REGISTRY_PORT = 8081;

    private Containers() {}

    static TestCluster start() {
        Network network = Network.newNetwork();
        KafkaContainer kafka = new KafkaContainer(image("apache/kafka"))
                .withNetwork(network)
                .withListener(KAFKA_IN_NETWORK)
                .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
                .withEnv("KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS", "500");
        kafka.start();

        GenericContainer<?> registry = new GenericContainer<>(image("confluentinc/cp-schema-registry"))
                .withNetwork(network)
                .withExposedPorts(REGISTRY_PORT)
                .withEnv("SCHEMA_REGISTRY_HOST_NAME", "schema-registry")
                .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:" + REGISTRY_PORT)
                .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://" + KAFKA_IN_NETWORK)
                .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Duration.ofMinutes(2)));
        registry.start();

        return new TestCluster(
                kafka.getBootstrapServers(),
                "http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT));
    }

    /** The tag comes from the compose file, so that what is tested is what people run. */
    private static String image(String name) {
        try {
            Matcher line = Pattern.compile("image: (" + Pattern.quote(name) + ":\\S+)")
                    .matcher(Files.readString(COMPOSE_FILE));
            if (!line.find()) {
                throw new IllegalStateException(COMPOSE_FILE + " names no image " + name);
            }
            return line.group(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
