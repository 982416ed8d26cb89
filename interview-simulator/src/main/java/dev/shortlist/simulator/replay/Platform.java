package dev.shortlist.simulator.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.data.BadInputException;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.schemas.AvroSerde;
import dev.shortlist.schemas.BadRecordException;
import dev.shortlist.schemas.DeadLetterHeaders;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** The Kafka clients of the platform that a replay pretends to be. It reads only what was committed. */
final class Platform implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration LONGEST_CONNECT = Duration.ofSeconds(15);

    /** A record of one market: an output, with its event, or an input. */
    record Message(String market, Optional<Event> event) {}

    /** A record that the service refused. */
    record DeadLetter(String key, String reason) {}

    private final Connection connection;
    private final Topics topics;
    private final Duration timeout;
    private final AvroSerde<SpecificRecord> serde = new AvroSerde<>();
    private final KafkaConsumer<String, byte[]> consumer;
    private final KafkaProducer<String, SpecificRecord> producer;
    private final AtomicReference<@Nullable Exception> sendFailure = new AtomicReference<>();
    private final List<DeadLetter> deadLetters = new ArrayList<>();

    Platform(Connection connection, Duration timeout) {
        this.connection = connection;
        this.timeout = timeout;
        topics = connection.topics();
        Map<String, Object> given = new HashMap<>(connection.properties());
        given.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, connection.bootstrapServers());
        given.put("schema.registry.url", connection.registryUrl());
        try {
            serde.configure(given, false);
            given.keySet().removeAll(AvroSerde.propertyNames());
            consumer = new KafkaConsumer<>(consuming(given), new StringDeserializer(), new ByteArrayDeserializer());
        } catch (KafkaException e) {
            // The client says only that it could not be constructed; its cause says why.
            Throwable why = Objects.requireNonNullElse(e.getCause(), e);
            throw new BadInputException("the connection settings cannot be used: " + why.getMessage(), e);
        }
        try {
            producer = new KafkaProducer<>(producing(given), new StringSerializer(), serde.serializer());
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    private static Map<String, Object> consuming(Map<String, Object> given) {
        Map<String, Object> properties = new HashMap<>(given);
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        return properties;
    }

    private static Map<String, Object> producing(Map<String, Object> given) {
        Map<String, Object> properties = new HashMap<>(given);
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 1 << 18);
        return properties;
    }

    /** Reads these topics from their beginning to their present end, or until {@code reader} returns false. */
    void scan(List<Topic<?>> scanned, Predicate<Message> reader) {
        List<TopicPartition> partitions = partitions(scanned);
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        readToTheEnd(reader);
    }

    /** From now on, {@link #poll} returns what the service publishes. */
    void follow() {
        List<TopicPartition> partitions =
                partitions(List.of(topics.recommendations(), topics.matches(), topics.rounds(), topics.deadLetters()));
        consumer.assign(partitions);
        consumer.endOffsets(partitions, timeout).forEach(consumer::seek);
    }

    /** Reads what has been committed so far, or until {@code reader} returns false. */
    void readToTheEnd(Predicate<Message> reader) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), timeout);
        long lastNews = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey(), timeout) < end.getValue())) {
            List<Message> messages = poll();
            if (!messages.stream().allMatch(reader)) {
                return;
            }
            lastNews = messages.isEmpty() ? lastNews : System.nanoTime();
            if (System.nanoTime() - lastNews > timeout.toNanos()) {
                throw new ReplayException("Kafka at " + connection + " stopped answering. Check the broker.");
            }
        }
    }

    /** Waits briefly for records. */
    List<Message> poll() {
        checkSends();
        List<Message> messages = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
            if (record.topic().equals(topics.deadLetters().name())) {
                Header reason = record.headers().lastHeader(DeadLetterHeaders.MESSAGE);
                deadLetters.add(new DeadLetter(
                        String.valueOf(record.key()), reason == null ? "" : new String(reason.value(), UTF_8)));
            } else {
                read(record).ifPresent(messages::add);
            }
        }
        return messages;
    }

    /** The dead letters that have been seen since the last call. */
    List<DeadLetter> takeDeadLetters() {
        List<DeadLetter> taken = List.copyOf(deadLetters);
        deadLetters.clear();
        return taken;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
    void send(String market, Command command) {
        checkSends();
        producer.send(
                command.accept(new CommandEncoder(topics, market)),
                (sent, failure) -> sendFailure.compareAndSet(null, failure));
    }

    void flush() {
        producer.flush();
        checkSends();
    }

    @Override
    public void close() {
        // An interrupt is how an endless replay is stopped, and the clients refuse to close during one.
        boolean interrupted = Thread.interrupted();
        try (serde) {
            producer.close(Duration.ZERO);
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Optional<Message> read(ConsumerRecord<String, byte[]> record) {
        try {
            SpecificRecord value = serde.deserializer().deserialize(record.topic(), record.value());
            if (value != null) {
                return Optional.of(new Message(Records.marketOf(value), Records.event(value)));
            }
            if (record.topic().equals(topics.recommendations().name())) {
                Keys.ParticipantKey key = Keys.parseParticipant(record.key());
                return Optional.of(new Message(key.marketId(), Optional.of(Records.removal(key))));
            }
            return Optional.empty();
        } catch (BadRecordException someoneElsesMistake) {
            return Optional.empty();
        }
    }

    private List<TopicPartition> partitions(List<Topic<?>> wanted) {
        List<TopicPartition> partitions = new ArrayList<>();
        for (Topic<?> topic : wanted) {
            List<PartitionInfo> found = partitionsOf(topic);
            if (found.isEmpty()) {
                throw new ReplayException("Kafka at " + connection + " has no topic " + topic.name()
                        + ". Start the service, which creates it, or check --topic-prefix.");
            }
            found.forEach(partition -> partitions.add(new TopicPartition(topic.name(), partition.partition())));
        }
        return partitions;
    }

    private List<PartitionInfo> partitionsOf(Topic<?> topic) {
        try {
            return consumer.partitionsFor(
                    topic.name(), timeout.compareTo(LONGEST_CONNECT) < 0 ? timeout : LONGEST_CONNECT);
        } catch (TimeoutException e) {
            throw new ReplayException(
                    "no Kafka broker answers at " + connection
                            + ". Check --bootstrap-servers and the security properties.",
                    e);
        }
    }

    private void checkSends() {
        Exception failure = sendFailure.get();
        if (failure != null) {
            throw new ReplayException("Kafka at " + connection + " refused a record: " + failure.getMessage(), failure);
        }
    }
}
