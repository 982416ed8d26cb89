package dev.shortlist.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** What a version was seen to offer, as short statements. A later version must make them all, and may make more. */
public final class Promises {
    /** Watches a version at work, and notes what it offers. */
    public interface Observer {
        void observe(Version version, Promises promises) throws Exception;
    }

    private final Set<String> statements = new TreeSet<>();

    private Promises() {}

    /**
     * Observes both versions in the same way, and fails on whatever only the release offers.
     *
     * @param samples statements that the release is known to make, which show that the observer is not blind
     */
    public static void assertKept(Version release, Observer observer, String... samples) throws Exception {
        Promises made = new Promises();
        observer.observe(release, made);
        assertThat(made.statements).contains(samples);

        Promises kept = new Promises();
        observer.observe(Version.CURRENT, kept);
        assertThat(made.statements.stream().filter(statement -> !kept.statements.contains(statement)))
                .as("true of %s, but not of this version", release)
                .isEmpty();
        System.out.printf("%d promises of %s are kept.%n", made.statements.size(), release);
    }

    public void add(String statement) {
        statements.add(statement);
    }

    /** Notes the path of every field, and its type unless it is null. */
    public void addFields(String path, JsonNode json) {
        add(path);
        if (!json.isNull()) {
            add(path + ": " + json.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        if (json.isArray()) {
            json.forEach(element -> addFields(path + "[]", element));
        }
        json.properties().forEach(field -> addFields(path + "." + field.getKey(), field.getValue()));
    }
}
