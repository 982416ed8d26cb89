package dev.shortlist.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.service.config.ServiceConfig;
import org.apache.kafka.common.utils.Utils;

/** The internal topic that takes each command to its market. Its name is part of what a release has stored. */
public final class ReKeyTopic {
    /** What Kafka Streams is given, and derives the names of the topic and its nodes from. */
    public static final String STEM = "by-market";

    private ReKeyTopic() {}

    public static String name(ServiceConfig config) {
        return config.applicationId() + "-" + STEM + "-repartition";
    }

    /** Where a market lives, as Kafka's default partitioner decides it. */
    public static int partitionOf(String market, int partitions) {
        return Utils.toPositive(Utils.murmur2(market.getBytes(UTF_8))) % partitions;
    }
}
