package dev.shortlist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** One run of the command, in this process. */
record Invocation(int status, String out, String err) {
    static Invocation of(Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status =
                Shortlist.run(out, err, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Standard output, of a run that must have succeeded. */
    String result() {
        assertThat(status).as(err).isZero();
        return out;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(result());
    }
}
