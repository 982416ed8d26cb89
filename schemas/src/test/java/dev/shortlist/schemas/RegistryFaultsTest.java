package dev.shortlist.schemas;

import static dev.shortlist.schemas.Values.EDGE;
import static dev.shortlist.schemas.Values.EDGE_WITH_ID_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.avro.CompatibilityEdge;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryFaultsTest {
    private static final String URL = "schema.registry.url";

    @AutoClose
    private final ScriptedRegistry registry = ScriptedRegistry.start().holding(1, EDGE.getSchema());

    @AutoClose
    private final ScriptedRegistry other = ScriptedRegistry.start();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            404 | <html>no such page</html>
            404 | {"error_code": 404, "message": "HTTP 404 Not Found"}
            404 | {"error_code": 40401, "message": "Subject not found"}
            401 | {"error_code": 40101}
            403 | {"error_code": 40301}
            302 | moved
            200 | <html>please log in</html>
            200 | {}
            500 | {"error_code": 40403}
            503 | busy
            """)
    void onlyTheRegistrysOwnWordThatAnIdIsUnknownBlamesTheRecord(int status, String body) {
        registry.failing(10, status, body);

        assertThatThrownBy(this::read)
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining(registry.url() + " answered " + status);
        assertThat(registry.requests).allMatch(request -> request.line().equals("GET /schemas/ids/1"));
    }

    @Test
    void aPassingFaultIsRetried() {
        registry.failing(1, 429, "slow down").failing(2, 503, "busy");

        assertThat(read()).isEqualTo(EDGE);
    }

    @Test
    void retriesAreBoundedAndAFailureIsNotRemembered() {
        registry.failing(3, 503, "busy");
        var edges = AvroSerde.of(CompatibilityEdge.class, registry.properties("max.retries", 2))
                .deserializer();

        assertThatThrownBy(() -> edges.deserialize("edges", EDGE_WITH_ID_1)).hasMessageContaining("3 attempts");
        assertThat(registry.requests).hasSize(3);
        assertThat(edges.deserialize("edges", EDGE_WITH_ID_1)).isEqualTo(EDGE);
    }

    @Test
    void refusedCredentialsAreNotRetried() {
        registry.failing(1, 401, "who are you");

        assertThatThrownBy(this::read).hasMessageContaining("basic.auth.user.info");
        assertThat(registry.requests).hasSize(1);
    }

    @Test
    void aStoppedAddressIsPassedOver() {
        other.close();

        assertThat(read(URL, other.url() + ", " + registry.url() + "/", "max.retries", 0))
                .isEqualTo(EDGE);
        assertThatThrownBy(() -> read(URL, other.url())).isInstanceOf(RegistryException.class);
    }

    @Test
    void theAddressThatLastWorkedIsAskedFirst() {
        other.failing(10, 500, "broken");
        registry.holding(2, Values.pairSchema("CompatibilityEdge").endRecord());
        var edges = AvroSerde.of(CompatibilityEdge.class, Map.of(URL, other.url() + "," + registry.url()))
                .deserializer();

        edges.deserialize("edges", EDGE_WITH_ID_1);
        edges.deserialize("edges", Values.value(2, Values::writeIds));

        assertThat(other.requests).hasSize(1);
    }

    @Test
    void aReplicaThatLagsDoesNotCondemnARecord() {
        assertThat(read(URL, List.of(other.url(), URI.create(registry.url())))).isEqualTo(EDGE);
        assertThat(other.requests).hasSize(1);
    }

    @Test
    void aRegistryUnderAPathIsReachedThere() {
        other.answering(
                "GET /apis/ccompat/v6/schemas/ids/1",
                Map.of("schema", EDGE.getSchema().toString()));

        assertThat(read(URL, other.url() + "/apis/ccompat/v6//")).isEqualTo(EDGE);
    }

    @Test
    void aRegistryThatNeverAnswersTimesOut() throws IOException {
        try (var silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + silent.getLocalPort();

            assertThatThrownBy(() -> read(URL, url, "http.read.timeout.ms", 50, "max.retries", 1))
                    .isInstanceOf(RegistryException.class)
                    .hasMessageContaining("timed out");
        }
    }

    @Test
    void anInterruptEndsTheWaitAndIsKept() {
        registry.failing(1, 503, "busy");
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> read("retries.wait.ms", 600_000, "retries.max.wait.ms", 600_000))
                .isInstanceOf(RegistryException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private CompatibilityEdge read(Object... properties) {
        return Values.readEdge(registry.properties(properties), EDGE_WITH_ID_1);
    }
}
