package dev.shortlist.cli.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;

/** The JSON that commands print. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    /** A record's components, or a map's entries. */
    public static ObjectNode of(Object fields) {
        return MAPPER.valueToTree(fields);
    }

    public static void print(ObjectNode object, PrintWriter out) {
        out.println(object.toPrettyString());
    }
}
