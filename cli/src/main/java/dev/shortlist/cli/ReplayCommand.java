package dev.shortlist.cli;

import dev.shortlist.data.BadInputException;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.config.ConfigSources;
import dev.shortlist.service.config.ConfigurationException;
import dev.shortlist.simulator.replay.Connection;
import dev.shortlist.simulator.replay.Replay;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = {
            "Play a market file through Kafka, against a running service.",
            "The people and the summary are those of simulate. Setting flags become the markets' overrides; without one,"
                    + " the service's own setting holds, not the default below, except for --mode. Lengths"
                    + " of time are market time, which runs --speed times as fast as the clock."
        },
        footer = {
            "  shortlist replay applications.csv --rounds 1 \\",
            "      --bootstrap-servers localhost:9092 --schema-registry-url http://localhost:8081"
        })
final class ReplayCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--bootstrap-servers", required = true, paramLabel = "HOST:PORT", description = "The brokers.")
    private String bootstrapServers;

    @Option(names = "--schema-registry-url", required = true, paramLabel = "URL", description = "The registry.")
    private String registryUrl;

    @Option(names = "--topic-prefix", paramLabel = "TEXT", description = "Default: ${DEFAULT-VALUE}")
    private String topicPrefix = Topics.DEFAULT.prefix();

    @Option(
            names = "--client-config",
            paramLabel = "FILE",
            description = "Kafka client and registry properties, such as those for TLS and SASL.")
    private @Nullable Path clientConfig;

    @Option(names = "--speed", paramLabel = "X", description = "Market seconds per second. Default: 3600.")
    private double speed = Replay.DEFAULT_SPEED;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            defaultValue = "1m",
            description = "How long to wait, by the clock, for a silent service. Default: ${DEFAULT-VALUE}.")
    private Duration timeout;

    @Option(names = "--append", description = "Play into markets that already hold data.")
    private boolean append;

    @Mixin
    private ScenarioOptions options;

    @Override
    public void run() {
        var connection = new Connection(bootstrapServers, registryUrl, topics(), properties());
        options.play(
                spec,
                (scenario, progress) -> new Replay(scenario, connection)
                        .speed(speed)
                        .timeout(timeout)
                        .append(append)
                        .progress(progress::status)
                        .run());
    }

    private Topics topics() {
        try {
            return new Topics(topicPrefix);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private Map<String, String> properties() {
        try {
            return clientConfig == null ? Map.of() : ConfigSources.load(clientConfig);
        } catch (ConfigurationException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
