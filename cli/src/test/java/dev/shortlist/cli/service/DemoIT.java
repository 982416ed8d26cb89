package dev.shortlist.cli.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @Test
    void theDemoTellsItsStoryKeepsAMarketLiveAndCleansUpWhenStopped(@TempDir Path files, @TempDir Path temporary)
            throws IOException {
        Path edges = Files.writeString(files.resolve("edges.csv"), """
                freelancer,employer,weight,outcome
                ana,bakery,10,passed
                ana,cinema,9,passed
                ben,bakery,8,passed
                ben,dairy,20,failed
                """);
        try (var demo = new Child(temporary, (child, line) -> {}, List.of("demo", "--edges", edges.toString()))) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> !demo.isAlive() || demo.output().contains("Ctrl-C"));
            assertThat(demo.output())
                    .contains("2 freelancers and 3 employers", "Hires       2, worth 17", "100.0%", "<- hired")
                    .doesNotContain("INFO", "WARN");

            URI dashboard = URI.create(demo.output().replaceAll("(?s).*(http://\\S+).*", "$1"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> Http.get(dashboard, "/api/markets/live", null)
                                    .json()
                                    .at("/allRounds/matches")
                                    .asInt()
                            > 0);
            demo.stop();

            assertThat(demo.output()).endsWith("Ctrl-C to stop.\n");
            assertThat(temporary).isEmptyDirectory();
        }
    }
}
