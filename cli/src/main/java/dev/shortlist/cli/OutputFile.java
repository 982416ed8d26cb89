package dev.shortlist.cli;

import dev.shortlist.data.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A file that a command writes at the end of a long run. */
final class OutputFile {
    interface Contents {
        void writeTo(Appendable out) throws IOException;
    }

    private OutputFile() {}

    /** Refuses before the run what could only fail after it, or would destroy the input. */
    static void check(String flag, Path file, List<Path> inputs) {
        Path folder = file.toAbsolutePath().getParent();
        boolean writable = Files.exists(file)
                ? !Files.isDirectory(file) && Files.isWritable(file)
                : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw new BadInputException(
                    flag + " is " + file + ", which cannot be written. Check that its folder exists.");
        }
        if (inputs.stream().anyMatch(input -> isSameFile(file, input))) {
            throw new BadInputException(flag + " is " + file + ", which is the input. Choose another name.");
        }
    }

    static void write(Path file, CharSequence text) {
        write(file, out -> out.append(text));
    }

    static void write(Path file, Contents contents) {
        try (Writer out = Files.newBufferedWriter(file)) {
            contents.writeTo(out);
        } catch (UncheckedIOException e) {
            throw unwritable(file, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static UncheckedIOException unwritable(Path file, IOException cause) {
        return new UncheckedIOException("cannot write " + file + ": " + cause.getMessage(), cause);
    }

    static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException oneIsMissing) {
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }
}
