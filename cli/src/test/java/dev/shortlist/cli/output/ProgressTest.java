package dev.shortlist.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final StringWriter shown = new StringWriter();

    @Test
    void aLogGetsPlainLinesAndNoControlCharactersFromAnId() {
        show(false, "market \u001B[2J");

        assertThat(shown.toString().lines()).allMatch(line -> line.endsWith("] market \\u001b[2J"));
    }

    @Test
    void aTerminalGetsOneLineWhichIsErasedAtTheEnd() {
        show(true, "market");

        assertThat(shown.toString()).doesNotContain("\n").endsWith("\r\u001B[K");
    }

    private void show(boolean terminal, String status) {
        try (var progress = new Progress(new PrintWriter(shown, true), terminal, Duration.ofMillis(5))) {
            progress.status(status);
            await().until(() -> shown.toString().contains("market"));
        }
    }
}
