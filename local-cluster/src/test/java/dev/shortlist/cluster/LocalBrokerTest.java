package dev.shortlist.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
class LocalBrokerTest {
    private static final String TOPIC = "hires";

    @TempDir
    Path directory;

    @Test
    void transactionsSurviveARestartAndANewClusterOnTheSameDirectory() throws Exception {
        Path data = directory.resolve("my data");
        try (var cluster = LocalCluster.start(data)) {
            String address = cluster.bootstrapServers();
            createTopic(cluster.broker());
            commit(cluster.broker(), "first");

            cluster.broker().restart();

            assertThat(cluster.bootstrapServers()).isEqualTo(address);
            commit(cluster.broker(), "second");
        }
        try (var cluster = LocalCluster.start(data)) {
            assertThat(readCommitted(cluster.broker(), 2)).containsExactly("first", "second");
        }
    }

    @Test
    void aSaslBrokerServesOnlyTheRightPasswordAndOnlyOnLoopback() throws Exception {
        try (var broker = LocalBroker.builder(directory)
                .saslPlain("the.team", "a \"quoted\" \\ pass")
                .start()) {
            createTopic(broker);
            commit(broker, "hired");
            assertThat(readCommitted(broker, 1)).containsExactly("hired");

            Config config = configOf(broker);

            assertThat(config.get("auto.create.topics.enable").value()).isEqualTo("false");
            assertThat(config.get("listeners").value().split(",", -1))
                    .hasSize(2)
                    .allMatch(listener -> listener.contains("://127.0.0.1:"));

            Map<String, Object> wrong = broker.clientProperties();
            wrong.putAll(BrokerProperties.saslPlainClient("the.team", "guess"));
            try (Admin admin = Admin.create(wrong)) {
                assertThatThrownBy(() -> admin.listTopics().names().get())
                        .hasCauseInstanceOf(SaslAuthenticationException.class);
            }
        }
    }

    @Test
    void aBusyPortIsNamedAndNothingStaysLocked() throws IOException {
        try (ServerSocket busy = Loopback.reserve(0, "the test")) {
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> LocalCluster.start(directory, busy.getLocalPort(), 0))
                        .isInstanceOf(ClusterException.class)
                        .hasMessageContaining("the Kafka broker on port " + busy.getLocalPort());
            }
        }
    }

    @Test
    void whatKafkaCannotUseIsRefusedClearly() {

        assertThatThrownBy(() -> LocalCluster.start(directory.resolve("a,b"))).hasMessageContaining("comma");
    }

    private static void createTopic(LocalBroker broker) throws Exception {
        try (Admin admin = Admin.create(broker.clientProperties())) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1))).all().get();
        }
    }

    private static Config configOf(LocalBroker broker) throws Exception {
        var node = new ConfigResource(ConfigResource.Type.BROKER, String.valueOf(BrokerProperties.NODE_ID));
        try (Admin admin = Admin.create(broker.clientProperties())) {
            return admin.describeConfigs(List.of(node)).all().get().get(node);
        }
    }

    private static void commit(LocalBroker broker, String value) {
        Map<String, Object> properties = broker.clientProperties();
        properties.put("transactional.id", "writer");
        try (var producer = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            var sent = producer.send(new ProducerRecord<>(TOPIC, value));
            producer.commitTransaction();
            assertThat(sent).isDone();
        }
    }

    private static List<String> readCommitted(LocalBroker broker, int count) {
        Map<String, Object> properties = broker.clientProperties();
        properties.putAll(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        List<String> values = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(TOPIC, 0)));
            while (values.size() < count) {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> values.add(record.value()));
            }
        }
        return values;
    }
}
