import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.avro.Interview;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.schemas.AvroSerde;
import dev.shortlist.schemas.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Prints every output record. Its arguments are the brokers, the registry and the topic prefix. */
record ReleasedConsumer(String brokers, String registry) {
    public static void main(String[] arguments) {
        var consumer = new ReleasedConsumer(arguments[0], arguments[1]);
        Topics topics = new Topics(arguments[2]);
        consumer.print("match", topics.matches().name(), Match::getStatus);
        consumer.print("report", topics.rounds().name(), RoundReport::getKind);
        consumer.print("list", topics.recommendations().name(), ReleasedConsumer::counterparts);
    }

    private static List<String> counterparts(Recommendations list) {
        return list.getInterviews().stream().map(Interview::getCounterpartId).toList();
    }

    private <T extends SpecificRecord> void print(String noun, String topic, Function<T, ?> gist) {
        Map<String, Object> properties = Map.of(
                "bootstrap.servers", brokers, "isolation.level", "read_committed", "auto.offset.reset", "earliest");
        var serde = new AvroSerde<T>();
        serde.configure(Map.of("schema.registry.url", registry), false);
        try (serde;
                var kafka = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), serde.deserializer())) {
            kafka.assign(kafka.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = kafka.endOffsets(kafka.assignment());
            while (ends.entrySet().stream().anyMatch(end -> kafka.position(end.getKey()) < end.getValue())) {
                for (var record : kafka.poll(Duration.ofMillis(100))) {
                    Object value = record.value() == null ? "deleted" : gist.apply(record.value());
                    System.out.println(noun + " " + new String(record.key(), UTF_8) + " " + value);
                }
            }
        }
    }
}
