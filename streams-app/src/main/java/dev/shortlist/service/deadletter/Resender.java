package dev.shortlist.service.deadletter;

import dev.shortlist.service.broker.ReKeyTopic;
import dev.shortlist.service.config.ServiceConfig;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Sends dead letters back to their topics with their first timestamp, so that none overrides what came after it and
 * sending one twice does no harm. A timestamp that was too far ahead is {@linkplain Stamps#repaired repaired}.
 */
public final class Resender implements AutoCloseable {
    private final ServiceConfig config;
    private final KafkaProducer<byte[], byte[]> producer;

    public Resender(ServiceConfig config) {
        this.config = config;
        Map<String, Object> properties = config.kafka("producer");
        properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 0);
        producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Sends the letter, or says why it was not sent. */
    public Optional<String> resend(DeadLetters.Filed filed) {
        DeadLetter letter = filed.letter();
        Received source = letter.source();
        if (letter.truncated()) {
            return Optional.of("only its start was kept");
        }
        if (!isReadByTheService(source.topic())) {
            return Optional.of("it came from no topic that this topic-prefix and application-id read");
        }
        long timestamp = Stamps.repaired(source.timestamp(), filed.refusedAt().toEpochMilli());
        try {
            producer.send(new ProducerRecord<>(
                            source.topic(), null, timestamp, source.key(), source.value(), letter.sentHeaders()))
                    .get();
            return Optional.empty();
        } catch (ExecutionException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private boolean isReadByTheService(String topic) {
        return topic.equals(ReKeyTopic.name(config))
                || config.topics().inputs().stream()
                        .anyMatch(input -> input.name().equals(topic));
    }

    @Override
    public void close() {
        producer.close();
    }
}
