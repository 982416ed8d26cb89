package dev.shortlist.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import javax.net.ssl.HttpsURLConnection;
import org.apache.kafka.common.config.types.Password;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to the registry, with failover and bounded retries. Every request that we make is safe to repeat.
 *
 * <p>It uses {@link HttpURLConnection} because Java 17's newer client cannot be closed and keeps a thread alive.
 */
final class RegistryTransport {
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int MAX_ANSWER_BYTES = 8 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Times are in milliseconds. */
    record Patience(int connectTimeout, int readTimeout, int retries, int firstWait, int longestWait) {}

    /** What one address said. A body that is not JSON is a missing node. */
    record Answer(Endpoint endpoint, int status, JsonNode body) {
        boolean isSuccess() {
            return status / 100 == 2 && body.isContainerNode();
        }

        /** Confluent's code, which tells "no such schema" from the 404 of a proxy or a wrong path. */
        boolean isNotFound(int errorCode) {
            return status == HttpURLConnection.HTTP_NOT_FOUND
                    && body.path("error_code").asInt() == errorCode;
        }

        private boolean isFromRegistry() {
            return body.path("error_code").asInt() >= 40_000;
        }

        private boolean mayPass() {
            return status >= 500 || status == 408 || status == 429;
        }

        String describe() {
            String detail;
            if (status == HttpURLConnection.HTTP_UNAUTHORIZED || status == HttpURLConnection.HTTP_FORBIDDEN) {
                detail = "check " + SerdeConfig.USER_INFO + " or " + SerdeConfig.TOKEN + ", and what they may do";
            } else if (body.has("error_code")) {
                detail = Excerpt.of(endpoint.redact(body.path("message").asText()));
            } else {
                detail = "not a schema registry's answer; check " + SerdeConfig.URL;
            }
            return endpoint.url() + " answered " + status + " (" + detail + ")";
        }
    }

    private final List<Endpoint> endpoints;
    private final Tls tls;
    private final Patience patience;
    private volatile int lastGood;

    RegistryTransport(List<Endpoint> endpoints, Tls tls, Patience patience) {
        this.endpoints = endpoints;
        this.tls = tls;
        this.patience = patience;
    }

    /**
     * Returns the first success, or else a refusal that waiting would not change. A refusal counts only after every
     * address has been asked, since one replica may not yet have seen a new schema.
     *
     * @param body what to POST, or null to GET
     * @throws RegistryException if every address stayed out of reach
     */
    Answer send(String path, @Nullable JsonNode body) {
        Map<String, String> failures = new LinkedHashMap<>();
        long wait = Math.min(patience.firstWait(), patience.longestWait());
        for (int retry = 0; ; retry++) {
            Answer answer = askEach(path, body, failures);
            if (answer != null) {
                return answer;
            }
            if (retry == patience.retries()) {
                throw new RegistryException("The schema registry is not available after " + (retry + 1) + " attempts: "
                        + String.join("; ", failures.values()) + ".");
            }
            pause(wait);
            wait = Math.min(2 * wait, patience.longestWait());
        }
    }

    private @Nullable Answer askEach(String path, @Nullable JsonNode body, Map<String, String> failures) {
        Answer refusal = null;
        int first = lastGood;
        for (int i = 0; i < endpoints.size(); i++) {
            int index = (first + i) % endpoints.size();
            Endpoint endpoint = endpoints.get(index);
            try {
                Answer answer = ask(endpoint, path, body);
                if (answer.isSuccess()) {
                    lastGood = index;
                    return answer;
                } else if (answer.mayPass()) {
                    failures.put(endpoint.url(), answer.describe());
                } else if (refusal == null || answer.isFromRegistry()) {
                    refusal = answer;
                }
            } catch (IOException e) {
                failures.put(endpoint.url(), endpoint.url() + " failed with " + Excerpt.of(e.toString()));
            }
        }
        return refusal;
    }

    private Answer ask(Endpoint endpoint, String path, @Nullable JsonNode body) throws IOException {
        HttpURLConnection connection = open(endpoint, path);
        if (body != null) {
            connection.setRequestMethod("POST");
            connection.setRequestProperty("Content-Type", CONTENT_TYPE);
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body.toString().getBytes(UTF_8));
            }
        }
        int status = connection.getResponseCode();
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            return new Answer(endpoint, status, json(in));
        }
    }

    private HttpURLConnection open(Endpoint endpoint, String path) throws IOException {
        var connection =
                (HttpURLConnection) URI.create(endpoint.url() + path).toURL().openConnection();
        if (connection instanceof HttpsURLConnection secure) {
            tls.applyTo(secure);
        }
        connection.setConnectTimeout(patience.connectTimeout());
        connection.setReadTimeout(patience.readTimeout());
        // A redirect could carry the credentials to a host that nobody configured.
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", CONTENT_TYPE + ", application/json");
        Password authorization = endpoint.authorization();
        if (authorization != null) {
            connection.setRequestProperty("Authorization", authorization.value());
        }
        return connection;
    }

    private static JsonNode json(@Nullable InputStream in) throws IOException {
        try {
            return in == null ? MissingNode.getInstance() : JSON.readTree(in.readNBytes(MAX_ANSWER_BYTES));
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    private static void pause(long millis) {
        try {
            // Jitter keeps many clients from returning to a recovering registry at the same instant.
            Thread.sleep(ThreadLocalRandom.current().nextLong(millis / 2, millis + 1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RegistryException("Interrupted while waiting for the schema registry.");
        }
    }
}
