package dev.shortlist.benchmarks.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A main class in a process of its own with a 1 GiB heap, and what that process has used. */
final class Jvm implements AutoCloseable {
    private static final Pattern AFTER_COLLECTION = Pattern.compile("Pause (?:Young|Full).*->(\\d+)M");
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s+(\\d+) kB");

    private final Process process;
    private final Path log;
    private final Path collections;

    Jvm(Path folder, Class<?> main, String... arguments) throws IOException {
        log = Files.createTempFile(folder, main.getSimpleName(), ".log");
        collections = Files.createTempFile(folder, "gc", ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                // Otherwise the run would time the operating system handing out pages to a growing heap.
                "-Xms1g",
                "-XX:+AlwaysPreTouch",
                "-Xlog:gc:file=" + collections,
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** What it has printed. Fails if it has stopped. */
    String log() throws IOException {
        String text = Files.readString(log);
        if (!process.isAlive()) {
            throw new IllegalStateException("The process stopped:\n" + text);
        }
        return text;
    }

    void awaitLine(Pattern line) throws IOException, InterruptedException {
        while (!line.matcher(log()).find()) {
            Thread.sleep(100);
        }
    }

    /** The most heap that was still in use after a collection. */
    long peakHeapMib() throws IOException {
        return most(AFTER_COLLECTION, collections);
    }

    /** Heap, RocksDB and all else. 0 where there is no {@code /proc}. */
    long peakResidentMib() throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        return Files.exists(status) ? most(PEAK_RESIDENT, status) / 1024 : 0;
    }

    private static long most(Pattern number, Path file) throws IOException {
        return number.matcher(Files.readString(file))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .max()
                .orElse(0);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
