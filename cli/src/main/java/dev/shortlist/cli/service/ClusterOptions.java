package dev.shortlist.cli.service;

import static dev.shortlist.service.config.Option.BOOTSTRAP_SERVERS;
import static dev.shortlist.service.config.Option.TOPIC_PREFIX;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which deployment a command is about. */
final class ClusterOptions {
    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "Default: localhost:9092.")
    private @Nullable String bootstrapServers;

    @Option(names = "--topic-prefix", paramLabel = "TEXT", description = "Default: shortlist.")
    private @Nullable String topicPrefix;

    Keys keys() {
        return new Keys().with(BOOTSTRAP_SERVERS, bootstrapServers).with(TOPIC_PREFIX, topicPrefix);
    }
}
