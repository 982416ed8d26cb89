package dev.shortlist.cluster;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The registry's schemas. A registration is on disk before anyone learns its id. */
final class SchemaStore {
    private static final String FILE = "schemas.json";
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    /** One version of a subject, in the shape that the API answers with. Equal schemas share an id across subjects. */
    record Version(String subject, int version, int id, String schema) {}

    private final DataDirectory directory;
    private volatile List<Version> all;

    SchemaStore(DataDirectory directory) {
        this.directory = directory;
        Path file = directory.resolve(FILE);
        try {
            all = Files.exists(file) ? List.of(JSON.readValue(file.toFile(), Version[].class)) : List.of();
        } catch (IOException e) {
            throw new ClusterException(
                    file + " is damaged, and records cannot be read without it. Restore it, or use a new directory.",
                    e);
        }
    }

    List<String> subjects() {
        return all.stream().map(Version::subject).distinct().sorted().toList();
    }

    /** Oldest first. */
    List<Version> versions(String subject) {
        return all.stream().filter(version -> version.subject().equals(subject)).toList();
    }

    Optional<Version> withId(int id) {
        return all.stream().filter(version -> version.id() == id).findFirst();
    }

    synchronized Version register(String subject, Schema schema) {
        List<Version> versions = versions(subject);
        Optional<Version> existing = find(schema, versions);
        if (existing.isPresent()) {
            return existing.get();
        }
        List<String> problems =
                versions.isEmpty() ? List.of() : incompatibilities(schema, versions.get(versions.size() - 1));
        if (!problems.isEmpty()) {
            throw new Refusal(
                    Refusal.INCOMPATIBLE,
                    "The schema cannot read the latest version of " + subject + ": " + String.join("; ", problems));
        }
        int id = find(schema, all)
                .map(Version::id)
                .orElseGet(() -> all.stream().mapToInt(Version::id).max().orElse(0) + 1);
        var added = new Version(subject, versions.size() + 1, id, schema.toString());
        append(added);
        return added;
    }

    static Optional<Version> find(Schema schema, List<Version> among) {
        String text = schema.toString();
        return among.stream().filter(version -> version.schema().equals(text)).findFirst();
    }

    /** Why the candidate could not read what was written with an earlier version; empty if it is BACKWARD compatible. */
    static List<String> incompatibilities(Schema candidate, Version earlier) {
        return SchemaCompatibility.checkReaderWriterCompatibility(
                        candidate, new Schema.Parser().parse(earlier.schema()))
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(problem -> problem.getType() + " at " + problem.getLocation() + " (" + problem.getMessage() + ")")
                .toList();
    }

    private void append(Version version) {
        List<Version> next = new ArrayList<>(all);
        next.add(version);
        try {
            directory.replace(FILE, JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(next));
        } catch (IOException e) {
            throw new Refusal(Refusal.STORAGE_FAILED, "Cannot save the schema: " + e);
        }
        all = List.copyOf(next);
    }
}
