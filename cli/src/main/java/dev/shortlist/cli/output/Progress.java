package dev.shortlist.cli.output;

import dev.shortlist.data.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Shows on standard error what a long command is doing. A terminal gets one line that is redrawn and finally erased; a
 * log gets a plain line every few seconds. A quick command shows nothing. Safe to use from any thread.
 */
public final class Progress implements AutoCloseable {
    private static final Duration REDRAW = Duration.ofMillis(250);
    private static final Duration LOG_LINE = Duration.ofSeconds(5);
    private static final String ERASE_LINE = "\r\u001B[K";

    // A line that wrapped could not be erased, so the terminal is told to cut it off instead.
    private static final String WRAP_OFF = "\u001B[?7l";
    private static final String WRAP_ON = "\u001B[?7h";

    private final PrintWriter err;
    private final boolean terminal;
    private final long start = System.nanoTime();
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "progress");
        thread.setDaemon(true);
        return thread;
    });
    private String status = "";
    private boolean drawn;

    @SuppressWarnings("FutureReturnValueIgnored") // Closing the executor ends the task.
    Progress(PrintWriter err, boolean terminal, Duration period) {
        this.err = err;
        this.terminal = terminal;
        ticker.scheduleWithFixedDelay(this::draw, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    public static Progress of(CommandSpec command) {
        boolean terminal = standardErrorIsTerminal();
        return new Progress(command.commandLine().getErr(), terminal, terminal ? REDRAW : LOG_LINE);
    }

    /** Says what is happening now; an empty text shows nothing. Cheap enough to call for every record. */
    public synchronized void status(String text) {
        status = text;
        if (text.isEmpty()) {
            erase();
        }
    }

    /** Prints a line that stays. */
    public synchronized void say(String line) {
        erase();
        err.println(Text.printable(line));
    }

    @Override
    public void close() {
        ticker.shutdownNow();
        status("");
    }

    private synchronized void draw() {
        if (status.isEmpty()) {
            return;
        }
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        String line = Text.format("[%d:%02d] %s", seconds / 60, seconds % 60, Text.printable(status));
        if (terminal) {
            err.print(ERASE_LINE + WRAP_OFF + line + WRAP_ON);
            err.flush();
            drawn = true;
        } else {
            err.println(line);
        }
    }

    private void erase() {
        if (drawn) {
            err.print(ERASE_LINE);
            err.flush();
            drawn = false;
        }
    }

    private static boolean standardErrorIsTerminal() {
        String term = System.getenv("TERM");
        if (term == null || term.equals("dumb")) {
            return false;
        }
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
