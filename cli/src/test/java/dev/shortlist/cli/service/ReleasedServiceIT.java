package dev.shortlist.cli.service;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Report.Kind.PLANNED;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shortlist.cli.testing.AgainstEachRelease;
import dev.shortlist.cli.testing.Promises;
import dev.shortlist.cli.testing.Version;
import dev.shortlist.market.Command;
import dev.shortlist.market.Report;
import dev.shortlist.market.Result;
import dev.shortlist.schemas.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.io.TempDir;

/** A release and this version each serve the same small market, and whatever the release answers, so does this one. */
class ReleasedServiceIT {
    private static final String MARKET = "design";
    private static final String DESCRIPTION = "/api/openapi.json";
    private static final List<String> UNDESCRIBED_ROUTES = List.of("/", DESCRIPTION);

    private static final Pattern SERIES = Pattern.compile("(?m)^(shortlist_\\w+)(?:\\{(.*)})? ");
    private static final Pattern TYPE = Pattern.compile("(?m)^# TYPE (\\w+) (\\w+)$");

    /** These appear only once the JVM has happened to collect. */
    private static final Pattern BY_CHANCE = Pattern.compile("jvm_gc_(pause|concurrent).*");

    @TempDir
    private Path folder;

    @AgainstEachRelease
    void routesJsonFieldsAndMetricsAreKept(Version release) throws Exception {
        Promises.assertKept(
                release,
                this::observe,
                "/health/ready answers 200",
                "/api/markets takes search",
                "/api/markets.items[].attention[].code: string",
                "/api/markets/{market}.rounds[].planMillis: number",
                "/api/markets/{market}/freelancers/{id}.pairs.items[].matchedAt: string",
                "/api/markets/{market}/employers/{id}.pairs.items[].expiresAt: string",
                "PairState can be MATCHED",
                "metric shortlist_matches_total{status=\"released\"}",
                "dead-letters.reason: string",
                "replay: object");
    }

    private void observe(Version version, Promises promises) throws IOException {
        Path own = Files.createDirectory(folder.resolve(version.name()));
        try (Dev dev = new Dev(version, own);
                Platform platform = new Platform(dev.bootstrapServers(), dev.registryUrl(), Topics.DEFAULT)) {
            fillEveryField(dev, platform);

            JsonNode description = dev.get(DESCRIPTION).json();
            for (Map.Entry<String, JsonNode> route : description.get("paths").properties()) {
                ask(dev, route.getKey(), promises);
                for (JsonNode parameter : route.getValue().at("/get/parameters")) {
                    promises.add(route.getKey() + " takes "
                            + resolved(parameter, description).get("name").asText());
                }
            }
            UNDESCRIBED_ROUTES.forEach(
                    route -> promises.add(route + " answers " + dev.get(route).status()));
            promises.addFields("an error", dev.get("/api/markets/missing").json());
            addSymbols("", description.get("components"), promises);
            addMetrics(dev.get("/metrics").body(), promises);

            String brokers = "--bootstrap-servers=" + dev.bootstrapServers();
            String registry = "--schema-registry-url=" + dev.registryUrl();
            Path file = Files.writeString(own.resolve("edges.csv"), "freelancer,employer,outcome\nana,cafe,passed\n");
            ObjectMapper json = new ObjectMapper();
            promises.addFields("dead-letters", json.readTree(version.run(own, "dead-letters", brokers, "--json")));
            promises.addFields(
                    "replay", json.readTree(version.run(own, "replay", file.toString(), brokers, registry, "--json")));
        }
    }

    /** Leaves a closed round with a match, an open round with an interview, a paused market and a dead letter. */
    private static void fillEveryField(Dev dev, Platform platform) {
        platform.send(MARKET, new Command.Edge(System.currentTimeMillis(), "ana", "bakery", 3, 0.5));
        platform.first(MARKET, PLANNED);
        platform.send(MARKET, new Command.Outcome(System.currentTimeMillis(), "ana", "bakery", Result.PASSED, null));
        platform.first(MARKET, CLOSED);
        platform.send(MARKET, new Command.Edge(System.currentTimeMillis(), "ben", "cinema", 2, 0.5));
        platform.until(
                "a second round", () -> platform.events(MARKET, Report.class).size() > 2);
        platform.send(MARKET, new Command.Configure(System.currentTimeMillis(), true, Map.of()));
        platform.send(new ProducerRecord<>(Topics.DEFAULT.edges().name(), "key".getBytes(UTF_8), "{}".getBytes(UTF_8)));
        platform.until(
                "the pause and the dead letter",
                () -> !platform.deadLetters.isEmpty()
                        && dev.get("/api/markets/" + MARKET)
                                .json()
                                .path("phase")
                                .asText()
                                .equals("PAUSED"));
    }

    private static void ask(Dev dev, String route, Promises promises) {
        Http answer = dev.get(route.replace("{market}", MARKET)
                .replace("freelancers/{id}", "freelancers/ana")
                .replace("employers/{id}", "employers/cinema")
                .replaceAll("\\{\\w+}", "unknown"));
        promises.add(route + " answers " + answer.status());
        if (answer.body().startsWith("{")) {
            promises.addFields(route, answer.json());
        }
    }

    private static JsonNode resolved(JsonNode node, JsonNode description) {
        return node.has("$ref") ? description.at(node.get("$ref").asText().substring(1)) : node;
    }

    /** The values that the description lists for a field, since no one market shows them all. */
    private static void addSymbols(String name, JsonNode node, Promises promises) {
        node.path("enum").forEach(symbol -> promises.add(name + " can be " + symbol.asText()));
        if (node.isArray()) {
            node.forEach(alternative -> addSymbols(name, alternative, promises));
        }
        node.properties().forEach(field -> addSymbols(field.getKey(), field.getValue(), promises));
    }

    private static void addMetrics(String scrape, Promises promises) {
        for (Matcher type = TYPE.matcher(scrape); type.find(); ) {
            if (!BY_CHANCE.matcher(type.group(1)).matches()) {
                promises.add("metric " + type.group(1) + " is a " + type.group(2));
            }
        }
        for (Matcher series = SERIES.matcher(scrape); series.find(); ) {
            promises.add("metric " + series.group(1));
            if (series.group(2) != null) {
                for (String label : series.group(2).split(",", -1)) {
                    promises.add("metric " + series.group(1) + "{" + label + "}");
                }
            }
        }
    }
}
