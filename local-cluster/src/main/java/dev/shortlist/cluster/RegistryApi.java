package dev.shortlist.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.shortlist.cluster.SchemaStore.Version;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/** The routes of Confluent's Schema Registry API that the development registry answers. */
final class RegistryApi implements HttpHandler {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private interface Action {
        Object answer(List<String> parameters, byte[] body) throws IOException;
    }

    private record Route(Pattern pattern, Action action) {
        Route(String template, Action action) {
            this(Pattern.compile(template.replace("*", "([^/]+)") + "/?"), action);
        }
    }

    private final SchemaStore store;
    private final List<Route> routes;

    RegistryApi(SchemaStore store) {
        this.store = store;
        routes = List.of(
                new Route("GET ", (p, body) -> Map.of()),
                new Route("GET /config", (p, body) -> Map.of("compatibilityLevel", "BACKWARD")),
                new Route("GET /schemas/types", (p, body) -> List.of("AVRO")),
                new Route("GET /schemas/ids/*", (p, body) -> schemaWithId(p.get(0))),
                new Route("GET /subjects", (p, body) -> store.subjects()),
                new Route("GET /subjects/*/versions", (p, body) -> versionNumbers(p.get(0))),
                new Route("GET /subjects/*/versions/*", (p, body) -> version(p.get(0), p.get(1))),
                new Route("GET /subjects/*/versions/*/schema", (p, body) -> bareSchema(p.get(0), p.get(1))),
                new Route("POST /subjects/*/versions", (p, body) -> store.register(p.get(0), schemaIn(body))),
                new Route("POST /subjects/*", (p, body) -> lookUp(p.get(0), schemaIn(body))),
                new Route(
                        "POST /compatibility/subjects/*/versions/*",
                        (p, body) -> compatibility(schemaIn(body), version(p.get(0), p.get(1)))));
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                send(exchange, 200, route(exchange));
            } catch (Refusal refusal) {
                send(exchange, refusal.status(), Map.of("error_code", refusal.code(), "message", refusal.getMessage()));
            }
        }
    }

    private Object route(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new Refusal(Refusal.TOO_LARGE, "A request can have at most " + MAX_BODY_BYTES + " bytes.");
        }
        String request =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath();
        for (Route route : routes) {
            Matcher match = route.pattern().matcher(request);
            if (match.matches()) {
                List<String> parameters = IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(i -> URLDecoder.decode(match.group(i).replace("+", "%2B"), UTF_8))
                        .toList();
                return route.action().answer(parameters, body);
            }
        }
        throw new Refusal(Refusal.NO_SUCH_ROUTE, "The development registry does not support " + request + ".");
    }

    private Map<String, String> schemaWithId(String id) {
        return store.withId(number(id))
                .map(version -> Map.of("schema", version.schema()))
                .orElseThrow(() -> new Refusal(Refusal.NO_SUCH_SCHEMA, "Schema " + id + " not found."));
    }

    private List<Version> versions(String subject) {
        List<Version> versions = store.versions(subject);
        if (versions.isEmpty()) {
            throw new Refusal(Refusal.NO_SUCH_SUBJECT, "Subject '" + subject + "' not found.");
        }
        return versions;
    }

    private List<Integer> versionNumbers(String subject) {
        return versions(subject).stream().map(Version::version).toList();
    }

    private Version version(String subject, String version) {
        List<Version> versions = versions(subject);
        int number = version.equals("latest") || version.equals("-1") ? versions.size() : number(version);
        if (number < 1) {
            throw new Refusal(Refusal.INVALID_VERSION, "The version must be a positive number or 'latest'.");
        }
        if (number > versions.size()) {
            throw new Refusal(Refusal.NO_SUCH_VERSION, "Version " + number + " not found.");
        }
        return versions.get(number - 1);
    }

    private JsonNode bareSchema(String subject, String version) throws IOException {
        return JSON.readTree(version(subject, version).schema());
    }

    private Version lookUp(String subject, Schema schema) {
        return SchemaStore.find(schema, versions(subject))
                .orElseThrow(() -> new Refusal(Refusal.NO_SUCH_SCHEMA, "Schema not found under '" + subject + "'."));
    }

    private static Map<String, Object> compatibility(Schema candidate, Version earlier) {
        List<String> problems = SchemaStore.incompatibilities(candidate, earlier);
        return Map.of("is_compatible", problems.isEmpty(), "messages", problems);
    }

    /** Ids and versions start at 1, so 0 stands for anything that is not one. */
    private static int number(String text) {
        return text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static Schema schemaIn(byte[] body) throws IOException {
        JsonNode request;
        try {
            request = JSON.readTree(body);
        } catch (JacksonException e) {
            throw new Refusal(Refusal.BAD_REQUEST, "The request is not JSON: " + e.getOriginalMessage());
        }
        if (!request.path("schemaType").asText("AVRO").equals("AVRO")
                || !request.path("references").isEmpty()) {
            throw new Refusal(Refusal.INVALID_SCHEMA, "The development registry takes only Avro without references.");
        }
        if (!request.path("schema").isTextual()) {
            throw new Refusal(
                    Refusal.INVALID_SCHEMA, "The request needs a field 'schema' with the schema as a string.");
        }
        try {
            return new Schema.Parser().parse(request.path("schema").asText());
        } catch (RuntimeException e) {
            // Avro reports bad schemas with many types of exception, null pointers among them.
            throw new Refusal(Refusal.INVALID_SCHEMA, "Invalid schema: " + e.getMessage());
        }
    }

    private static void send(HttpExchange exchange, int status, Object answer) throws IOException {
        byte[] bytes = JSON.writeValueAsBytes(answer);
        exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
