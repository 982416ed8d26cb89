package dev.shortlist.service.backlog;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** Where the topics end, and how far the service has come in them. Any call may throw one of Kafka's exceptions. */
interface Progress extends AutoCloseable {
    Map<TopicPartition, Long> inputEnds();

    /** The ends of the re-key topic, or none while it does not exist. */
    Map<TopicPartition, Long> marketEnds();

    /** Asks what has been committed, for {@link #behind} to go by. */
    void refresh();

    /** How many offsets before {@code ends} may still have to be processed. */
    long behind(Map<TopicPartition, Long> ends);

    default boolean hasPassed(Map<TopicPartition, Long> ends) {
        return behind(ends) == 0;
    }

    @Override
    void close();
}
