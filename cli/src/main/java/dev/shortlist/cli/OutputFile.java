package dev.shortlist.cli;

import dev.shortlist.data.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that a command writes at the end of a long run. */
final class OutputFile {
    private OutputFile() {}

    /** Refuses before the run what could only fail after it, or would destroy the input. */
    static void check(String flag, Path file, Path input) {
        Path folder = file.toAbsolutePath().getParent();
        boolean writable = Files.exists(file)
                ? !Files.isDirectory(file) && Files.isWritable(file)
                : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw new BadInputException(
                    flag + " is " + file + ", which cannot be written. Check that its folder exists.");
        }
        if (isSameFile(file, input)) {
            throw new BadInputException(flag + " is " + file + ", which is the input. Choose another name.");
        }
    }

    static void write(Path file, CharSequence text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException oneIsMissing) {
            return false;
        }
    }
}
