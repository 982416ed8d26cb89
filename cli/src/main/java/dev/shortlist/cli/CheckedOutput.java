package dev.shortlist.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Makes a failed write stop the command, even through a {@code PrintWriter}, which hides checked exceptions. */
final class CheckedOutput extends OutputStream {
    private final OutputStream out;

    CheckedOutput(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
            out.flush();
        } catch (IOException e) {
            throw new Failure(e);
        }
    }

    static final class Failure extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        Failure(IOException cause) {
            super("cannot write to standard output (" + cause.getMessage() + "), so the result is incomplete.", cause);
        }

        /** True after {@code | head}, which needs no message. */
        boolean readerHasLeft() {
            return String.valueOf(getMessage()).contains("Broken pipe");
        }
    }
}
