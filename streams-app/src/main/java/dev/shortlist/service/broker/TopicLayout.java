package dev.shortlist.service.broker;

import dev.shortlist.schemas.Topic;
import dev.shortlist.service.config.ServiceConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the topology must know about the cluster's topics.
 *
 * @param partitions of the re-key topic. Once that exists the number is fixed, since it says where each market lives
 * @param deadLetterBytes the largest record that the dead-letter topic takes
 */
public record TopicLayout(int partitions, int deadLetterBytes) {
    public static final int KAFKA_DEFAULT_BYTES = 1024 * 1024;

    /** The store's name, from which Kafka Streams derives that of its changelog. */
    public static final String STORE = "markets";

    private static final Logger LOG = LoggerFactory.getLogger(TopicLayout.class);

    /** More than a dead letter adds to the record that it holds. */
    private static final int LETTER_MARGIN_BYTES = 16 * 1024;

    /** A larger letter would not fit in the producer's buffer. */
    private static final int MOST_BYTES = 16 * 1024 * 1024;

    /** Creates the topics that are missing, and warns of those that are set up wrongly. */
    public static TopicLayout ensure(Admin admin, ServiceConfig config) {
        Set<String> existing = Admins.await(admin.listTopics().names());
        Topic<?> deadLetters = config.topics().deadLetters();
        // Any input must fit in the dead-letter topic with our headers added.
        int largestInput = config.topics().inputs().stream()
                .filter(topic -> existing.contains(topic.name()))
                .mapToInt(topic -> maxBytes(admin, topic).orElse(0))
                .reduce(KAFKA_DEFAULT_BYTES, Math::max);
        int letterBytes = largestInput + LETTER_MARGIN_BYTES;
        for (Topic<?> topic : config.topics().all()) {
            boolean isDeadLetters = topic.equals(deadLetters);
            boolean compacted = topic.cleanupPolicy().equals(TopicConfig.CLEANUP_POLICY_COMPACT);
            if (existing.contains(topic.name())) {
                checkCleanup(admin, topic);
                if (compacted) {
                    checkCompaction(admin, config, topic.name());
                }
            } else if (isDeadLetters) {
                create(admin, config, topic, 1, Map.of(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, "" + letterBytes));
            } else {
                create(admin, config, topic, config.partitions(), compacted ? Compaction.ofOutputs(config) : Map.of());
            }
        }
        String changelog = config.applicationId() + "-" + STORE + "-changelog";
        if (existing.contains(changelog)) {
            checkCompaction(admin, config, changelog);
        }
        if (existing.contains(deadLetters.name())) {
            letterBytes = maxBytes(admin, deadLetters).orElse(KAFKA_DEFAULT_BYTES);
        }
        return new TopicLayout(partitions(admin, config, existing), Math.min(MOST_BYTES, letterBytes));
    }

    private static int partitions(Admin admin, ServiceConfig config, Set<String> existing) {
        String topic = ReKeyTopic.name(config);
        if (!existing.contains(topic)) {
            return config.partitions();
        }
        int partitions = Admins.await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .mapToInt(description -> description.partitions().size())
                .sum();
        if (partitions != config.partitions()) {
            LOG.warn("Markets stay on the {} partitions of {}, not {}.", partitions, topic, config.partitions());
        }
        return partitions;
    }

    private static void create(
            Admin admin, ServiceConfig config, Topic<?> topic, int partitions, Map<String, String> extra) {
        Map<String, String> settings = new HashMap<>(extra);
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, topic.cleanupPolicy());
        NewTopic created = new NewTopic(topic.name(), partitions, (short) config.replicationFactor()).configs(settings);
        try {
            Admins.await(admin.createTopics(List.of(created)).all());
            LOG.info("Created the topic {}.", topic.name());
        } catch (TopicExistsException e) {
            LOG.debug("Another instance created {} first.", topic.name(), e);
        }
    }

    private static void checkCleanup(Admin admin, Topic<?> topic) {
        setting(admin, topic.name(), TopicConfig.CLEANUP_POLICY_CONFIG)
                .filter(policy -> !policy.equals(topic.cleanupPolicy()))
                .ifPresent(policy -> LOG.warn(
                        "The topic {} has cleanup.policy={}, and can lose records that matter. Set it to {}.",
                        topic.name(),
                        policy,
                        topic.cleanupPolicy()));
    }

    private static void checkCompaction(Admin admin, ServiceConfig config, String topic) {
        long wanted = config.compactionDelay().toMillis();
        setting(admin, topic, TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG)
                .filter(lag -> Long.parseLong(lag) > wanted)
                .ifPresent(lag -> LOG.warn(
                        "The topic {} can keep an erased person for longer than compaction-delay. Set its {} to {}.",
                        topic,
                        TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
                        wanted));
    }

    private static Optional<Integer> maxBytes(Admin admin, Topic<?> topic) {
        return setting(admin, topic.name(), TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                .map(bytes -> Math.min(MOST_BYTES, Integer.parseInt(bytes)));
    }

    private static Optional<String> setting(Admin admin, String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            return Admins.await(admin.describeConfigs(List.of(resource)).all()).values().stream()
                    .findFirst()
                    .map(settings -> settings.get(name))
                    .map(ConfigEntry::value);
        } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
            LOG.debug("Cannot read the settings of {}.", topic, e);
            return Optional.empty();
        }
    }
}
