package dev.shortlist.service.backlog;

import dev.shortlist.schemas.Topic;
import dev.shortlist.service.broker.Admins;
import dev.shortlist.service.broker.Consumers;
import dev.shortlist.service.broker.ReKeyTopic;
import dev.shortlist.service.config.ServiceConfig;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** How far the service's consumer group has come in the topics that it reads. For one thread. */
final class GroupProgress implements Progress {
    private static final long STALLED_MILLIS = 300;
    private static final long BLOCKED_MILLIS = 10_000;
    private static final Duration PROBE = Duration.ofMillis(100);

    /** Nothing before {@code offset} is left to process. It has stood there {@code since}, and may for {@code patience}. */
    private record Position(long offset, long since, long patience) {
        /** A clock that was set back must not prolong the wait. */
        boolean isStalled(long now) {
            return Math.abs(now - since) >= patience;
        }
    }

    private final ServiceConfig config;
    private final InstantSource clock;
    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> probe;
    private final Map<TopicPartition, Position> positions = new HashMap<>();

    GroupProgress(ServiceConfig config, Admin admin, InstantSource clock) {
        this.config = config;
        this.admin = admin;
        this.clock = clock;
        probe = Consumers.readCommitted(config);
    }

    /** The ends of what can be read. A producer's open transaction has no say in when plans are made. */
    @Override
    public Map<TopicPartition, Long> inputEnds() {
        return ends(config.topics().inputs().stream().map(Topic::name).toList(), IsolationLevel.READ_COMMITTED);
    }

    /** The ends of all that was written: a transaction's offsets can show as committed before its records do. */
    @Override
    public Map<TopicPartition, Long> marketEnds() {
        try {
            return ends(List.of(ReKeyTopic.name(config)), IsolationLevel.READ_UNCOMMITTED);
        } catch (UnknownTopicOrPartitionException notCreatedYet) {
            return Map.of();
        }
    }

    @Override
    public void refresh() {
        Admins.await(admin.listConsumerGroupOffsets(config.applicationId()).partitionsToOffsetAndMetadata())
                .forEach((partition, committed) -> {
                    if (committed != null) {
                        reach(partition, committed.offset());
                    }
                });
    }

    @Override
    public long behind(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .filter(end -> !hasPassed(end.getKey(), end.getValue()))
                .mapToLong(end -> end.getValue() - position(end.getKey()).offset())
                .sum();
    }

    private boolean hasPassed(TopicPartition partition, long end) {
        Position position = position(partition);
        if (position.offset() < end && position.isStalled(clock.millis())) {
            look(partition, position);
        }
        return position(partition).offset() >= end;
    }

    /**
     * A group need never commit the last offsets of a partition, if they hold only transaction markers, aborted
     * records or nothing any more. So when it stands still, look whether there is anything to wait for.
     */
    private void look(TopicPartition partition, Position position) {
        probe.assign(List.of(partition));
        probe.seek(partition, position.offset());
        List<ConsumerRecord<byte[], byte[]>> found = probe.poll(PROBE).records(partition);
        if (found.isEmpty()) {
            reach(partition, probe.position(partition, Admins.PATIENCE));
        } else {
            // The group will commit this record, unless retention deletes it first. So look again, but seldom.
            positions.put(partition, new Position(found.get(0).offset(), clock.millis(), BLOCKED_MILLIS));
        }
    }

    private void reach(TopicPartition partition, long offset) {
        if (offset > position(partition).offset()) {
            positions.put(partition, new Position(offset, clock.millis(), STALLED_MILLIS));
        }
    }

    private Position position(TopicPartition partition) {
        return positions.computeIfAbsent(partition, key -> new Position(0, clock.millis(), STALLED_MILLIS));
    }

    private Map<TopicPartition, Long> ends(List<String> topics, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        Admins.await(admin.describeTopics(topics).allTopicNames())
                .forEach((topic, description) -> description
                        .partitions()
                        .forEach(info -> latest.put(new TopicPartition(topic, info.partition()), OffsetSpec.latest())));
        Map<TopicPartition, Long> ends = new HashMap<>();
        Admins.await(admin.listOffsets(latest, new ListOffsetsOptions(isolation))
                        .all())
                .forEach((partition, info) -> ends.put(partition, info.offset()));
        return ends;
    }

    @Override
    public void close() {
        probe.close();
    }
}
