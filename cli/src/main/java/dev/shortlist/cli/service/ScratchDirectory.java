package dev.shortlist.cli.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** A temporary directory that is deleted on close. */
record ScratchDirectory(Path path) implements AutoCloseable {
    static ScratchDirectory create() {
        try {
            return new ScratchDirectory(Files.createTempDirectory("shortlist-demo-"));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create a directory in " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    @Override
    public void close() throws IOException {
        Utils.delete(path.toFile());
    }
}
