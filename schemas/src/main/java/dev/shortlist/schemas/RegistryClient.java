package dev.shortlist.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.shortlist.schemas.RegistryTransport.Answer;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParseException;

/** The calls of Confluent's Schema Registry API that a serde needs. Its callers cache the answers. */
final class RegistryClient {
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_REFERENCES = 100;

    record Registered(int id, Schema schema) {}

    private final RegistryTransport transport;

    RegistryClient(RegistryTransport transport) {
        this.transport = transport;
    }

    /**
     * The schema with this id, or nothing if the registry itself says that there is none.
     *
     * @throws SchemaParseException if what is registered is not Avro
     */
    Optional<Schema> schema(int id) {
        Answer answer = transport.send("/schemas/ids/" + id, null);
        if (answer.isNotFound(SCHEMA_NOT_FOUND)) {
            return Optional.empty();
        }
        return Optional.of(parse(require(answer, "schema", "fetch schema " + id)));
    }

    Registered register(String subject, Schema schema) {
        Answer answer = transport.send(path(subject) + "/versions", request(schema));
        return new Registered(id(answer, "register " + schema.getName() + " under " + subject), schema);
    }

    Registered lookUp(String subject, Schema schema) {
        Answer answer = transport.send(path(subject), request(schema));
        if (answer.isNotFound(SUBJECT_NOT_FOUND) || answer.isNotFound(SCHEMA_NOT_FOUND)) {
            return sameEncoding(subject, schema)
                    .orElseThrow(() -> new RegistryException(
                            "auto.register.schemas is off, and %s is not registered under %s. Register %s.avsc there."
                                    .formatted(schema.getName(), subject, schema.getName())));
        }
        return new Registered(id(answer, "look up " + schema.getName() + " under " + subject), schema);
    }

    Registered latest(String subject) {
        return version(subject, "latest");
    }

    /** A registry compares text, so it misses a copy that differs in descriptions or, for some, in white space. */
    private Optional<Registered> sameEncoding(String subject, Schema schema) {
        Answer versions = transport.send(path(subject) + "/versions", null);
        if (versions.isNotFound(SUBJECT_NOT_FOUND)) {
            return Optional.empty();
        }
        if (!versions.isSuccess() || !versions.body().isArray()) {
            throw failure("list the versions of " + subject, versions);
        }
        String wanted = SchemaNormalization.toParsingForm(schema);
        for (int i = versions.body().size() - 1; i >= 0; i--) {
            Registered candidate =
                    version(subject, String.valueOf(versions.body().path(i).asInt()));
            if (SchemaNormalization.toParsingForm(candidate.schema()).equals(wanted)) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    private Registered version(String subject, String version) {
        String action = "fetch version " + version + " of " + subject;
        Answer answer = transport.send(path(subject) + "/versions/" + version, null);
        try {
            return new Registered(id(answer, action), parse(require(answer, "schema", action)));
        } catch (SchemaParseException e) {
            throw new RegistryException("Version " + version + " of " + subject + " is not Avro: " + e.getMessage());
        }
    }

    private Schema parse(JsonNode entry) {
        // Other languages allow names and defaults that Java's parser would not, and neither affects reading.
        var parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        return parse(entry, parser, new HashSet<>());
    }

    /** A schema may name types that are registered under other subjects; the parser must see those first. */
    private Schema parse(JsonNode entry, Schema.Parser parser, Set<String> seen) {
        String type = entry.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new SchemaParseException("its type is " + Excerpt.of(type) + ".");
        }
        for (JsonNode reference : entry.path("references")) {
            String path = path(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.add(path)) {
                if (seen.size() > MAX_REFERENCES) {
                    throw new SchemaParseException("it has more than " + MAX_REFERENCES + " references.");
                }
                parse(require(transport.send(path + "?deleted=true", null), "schema", "fetch " + path), parser, seen);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (RuntimeException e) {
            // Avro reports bad schemas with many types of exception, null pointers among them.
            throw new SchemaParseException(Excerpt.of(String.valueOf(e.getMessage())));
        }
    }

    private static int id(Answer answer, String action) {
        JsonNode id = require(answer, "id", action).path("id");
        if (!id.isInt()) {
            throw failure(action, answer);
        }
        return id.intValue();
    }

    private static JsonNode require(Answer answer, String field, String action) {
        if (!answer.isSuccess() || !answer.body().hasNonNull(field)) {
            throw failure(action, answer);
        }
        return answer.body();
    }

    private static RegistryException failure(String action, Answer answer) {
        return new RegistryException("Cannot " + action + ": " + answer.describe() + ".");
    }

    private static JsonNode request(Schema schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", RecordTypes.portableText(schema));
    }

    private static String path(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
