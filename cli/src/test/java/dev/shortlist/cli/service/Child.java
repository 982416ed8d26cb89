package dev.shortlist.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.cli.testing.Version;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;

/** The shortlist command in a process of its own. */
final class Child implements AutoCloseable {
    private final Process process;
    private final Queue<String> lines = new ConcurrentLinkedQueue<>();

    /** @param listener hears each line as it is printed */
    Child(Path temporary, BiConsumer<Child, String> listener, List<String> arguments) {
        this(Version.CURRENT, temporary, listener, arguments);
    }

    Child(Version version, Path temporary, BiConsumer<Child, String> listener, List<String> arguments) {
        try {
            process = version.command(temporary, arguments)
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread reader = new Thread(() -> read(listener));
        reader.setDaemon(true);
        reader.start();
    }

    private void read(BiConsumer<Child, String> listener) {
        try (BufferedReader printed = process.inputReader(UTF_8)) {
            for (String line = printed.readLine(); line != null; line = printed.readLine()) {
                lines.add(line);
                listener.accept(this, line);
            }
        } catch (IOException killed) {
            lines.add(killed.toString());
        }
    }

    String output() {
        return String.join("\n", lines) + "\n";
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Sends SIGTERM, which the JVM handles as it does Ctrl-C. */
    void stop() {
        process.toHandle().destroy();
        process.onExit().join();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
