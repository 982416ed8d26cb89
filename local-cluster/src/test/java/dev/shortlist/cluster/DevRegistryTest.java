package dev.shortlist.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Schema FIRST = edge().endRecord();
    private static final Schema COMPATIBLE = edge().optionalInt("rank").endRecord();
    private static final Schema BREAKING = edge().requiredInt("score").endRecord();

    @TempDir
    Path directory;

    private DevRegistry registry;

    @BeforeEach
    void start() {
        registry = DevRegistry.start(directory, 0);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void aSchemaKeepsOneIdWhateverItsSubjectOrLayout() throws IOException {
        assertThat(register("a", FIRST)).isEqualTo(1);
        assertThat(register("a", COMPATIBLE)).isEqualTo(2);
        assertThat(register("b%2Fc", FIRST)).isEqualTo(1);
        assertThat(post("/subjects/a/versions", FIRST.toString().replace(",", " ,\n"))
                        .path("id")
                        .asInt())
                .isEqualTo(1);

        assertThat(get("/subjects")).hasToString("[\"a\",\"b/c\"]");
        assertThat(get("/subjects/a/versions")).hasToString("[1,2]");
    }

    @Test
    void itAnswersWhatASerializerAsks() throws IOException {
        register("a", FIRST);
        register("a", COMPATIBLE);

        assertThat(get("/schemas/ids/1?subject=a").path("schema").asText()).isEqualTo(FIRST.toString());
        assertThat(get("/subjects/a/versions/latest").path("id").asInt()).isEqualTo(2);
        assertThat(get("/subjects/a/versions/1/schema")).hasToString(FIRST.toString());
        assertThat(post("/subjects/a?normalize=false", FIRST.toString())
                        .path("version")
                        .asInt())
                .isEqualTo(1);
        assertThat(post("/subjects/a", BREAKING.toString()).path("error_code").asInt())
                .isEqualTo(40403);
    }

    @Test
    void aSchemaThatCannotReadTheLatestIsRefused() throws IOException {
        register("a", FIRST);

        JsonNode check = post("/compatibility/subjects/a/versions/latest", BREAKING.toString());
        JsonNode refusal = post("/subjects/a/versions", BREAKING.toString());

        assertThat(check.path("is_compatible")).hasToString("false");
        assertThat(refusal.path("error_code").asInt()).isEqualTo(409);
        assertThat(refusal.path("message").asText()).contains("score");
        assertThat(get("/subjects/a/versions")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /schemas/ids/2             |                                                | 40403
            /schemas/ids/99999999999   |                                                | 40403
            /subjects/b/versions       |                                                | 40401
            /subjects/a/versions/2     |                                                | 40402
            /subjects/a/versions/first |                                                | 42202
            /associations/resources/x  |                                                | 404
            /subjects/a/versions       | not json                                       | 400
            /subjects/a/versions       | []                                             | 42201
            /subjects/a/versions       | {"schema": "{}"}                               | 42201
            /subjects/a/versions       | {"schema": "syntax", "schemaType": "PROTOBUF"} | 42201
            """)
    void eachMistakeGetsConfluentsErrorCode(String path, String body, int code) throws IOException {
        register("a", FIRST);

        assertThat(send(path, body).path("error_code").asInt()).isEqualTo(code);
    }

    @Test
    void schemasAndTheAddressSurviveARestart() throws IOException {
        register("a", FIRST);
        String url = registry.url();

        registry.stop();
        assertThatThrownBy(() -> get("/subjects")).isInstanceOf(IOException.class);
        registry.restart();

        assertThat(registry.url()).isEqualTo(url);
        assertThat(get("/subjects")).hasSize(1);
    }

    @Test
    void idsContinueInANewProcessDespiteAHalfWrittenFile() throws IOException {
        register("a", FIRST);
        registry.close();
        assertThatIllegalStateException().isThrownBy(registry::restart);
        Files.writeString(directory.resolve("schemas.json.tmp"), "[{\"sub");

        registry = DevRegistry.start(directory, 0);

        assertThat(register("a", COMPATIBLE)).isEqualTo(2);
    }

    @Test
    void aDamagedFileStopsTheStartAndIsLeftAlone() throws IOException {
        registry.close();
        Path file = Files.writeString(directory.resolve("schemas.json"), "[{\"id\": 1}]");

        assertThatThrownBy(this::start).isInstanceOf(ClusterException.class).hasMessageContaining("damaged");
        assertThat(file).hasContent("[{\"id\": 1}]");
    }

    @Test
    void aDirectoryOfAnotherFormatIsRefused() throws IOException {
        registry.close();
        Files.writeString(directory.resolve("format"), "shortlist-registry 2\n");

        assertThatThrownBy(this::start).isInstanceOf(ClusterException.class).hasMessageContaining("format");
    }

    @Test
    void aDirectoryHasOneUserEvenWhileThatUserIsStopped() {
        registry.stop();

        assertThatThrownBy(this::start).isInstanceOf(ClusterException.class).hasMessageContaining("in use");
    }

    @Test
    void aBusyOrImpossiblePortIsNamed(@TempDir Path second) {
        int busy = URI.create(registry.url()).getPort();

        assertThatThrownBy(() -> DevRegistry.start(second, busy)).hasMessageContaining("on port " + busy);
        assertThatThrownBy(() -> DevRegistry.start(second, 70_000)).hasMessageContaining("is 70000");
    }

    private static SchemaBuilder.FieldAssembler<Schema> edge() {
        return SchemaBuilder.record("Edge").fields().requiredString("id");
    }

    private int register(String subject, Schema schema) throws IOException {
        return post("/subjects/" + subject + "/versions", schema.toString())
                .path("id")
                .asInt();
    }

    private JsonNode get(String path) throws IOException {
        return send(path, null);
    }

    private JsonNode post(String path, String schema) throws IOException {
        return send(path, JSON.writeValueAsString(Map.of("schema", schema)));
    }

    private JsonNode send(String path, String body) throws IOException {
        var connection =
                (HttpURLConnection) URI.create(registry.url() + path).toURL().openConnection();
        if (body != null) {
            connection.setDoOutput(true);
            connection.getOutputStream().write(body.getBytes(UTF_8));
        }
        int status = connection.getResponseCode();
        try (InputStream in = status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
            JsonNode answer = JSON.readTree(in);
            assertThat(answer.path("error_code").asText("200")).startsWith(String.valueOf(status));
            return answer;
        }
    }
}
