package dev.shortlist.cli.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.cli.testing.TestCluster;
import dev.shortlist.schemas.AvroSerde;
import dev.shortlist.schemas.BadRecordException;
import dev.shortlist.schemas.RegistryException;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Holds our registry client to a server that we did not write. */
@Timeout(120)
class ApicurioIT {
    private static final byte[] UNKNOWN_ID = {0, 0, 1, 0, 0, 2, 'm'};

    private static Apicurio apicurio;

    @TempDir
    Path directory;

    @BeforeAll
    static void startRegistry(@TempDir Path data) throws IOException {
        apicurio = Apicurio.start(data);
    }

    @AfterAll
    static void stopRegistry() {
        apicurio.close();
    }

    @Test
    void aMarketRunsWithSchemasRegisteredOnFirstUse() throws Exception {
        market("apicurio.", Map.of()).assertEndsInTheBestHires(directory);
    }

    @Test
    void aMarketRunsWithAutoRegistrationOffOnceThePublishedFilesAreRegistered() throws Exception {
        var topics = new Topics("pipeline.");
        for (Topic<?> topic : topics.all()) {
            if (!topic.equals(topics.deadLetters())) {
                apicurio.register(topic.name() + "-value", publishedFile(topic.valueType()));
            }
        }

        market(topics.prefix(), Map.of("auto.register.schemas", "false")).assertEndsInTheBestHires(directory);
    }

    @Test
    void anUnknownIdIsBadDataButAWrongPathIsNot() {
        assertThatThrownBy(() -> edges(apicurio.url()).deserializer().deserialize("edges", UNKNOWN_ID))
                .isInstanceOfSatisfying(
                        BadRecordException.class,
                        e -> assertThat(e.reason()).isEqualTo(BadRecordException.Reason.UNKNOWN_SCHEMA));
        assertThatThrownBy(() -> edges(apicurio.url() + "0").deserializer().deserialize("edges", UNKNOWN_ID))
                .isInstanceOf(RegistryException.class);
    }

    @Test
    void aSubjectThatOurSchemaWouldBreakRefusesIt() throws Exception {
        apicurio.register(
                "taken-value", publishedFile(CompatibilityEdge.class).replaceFirst("\"string\"", "\"boolean\""));
        var edge = new CompatibilityEdge("m", "f", "e", 1.0, null, false);

        assertThatThrownBy(() -> edges(apicurio.url()).serializer().serialize("taken", edge))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("answered 409");
    }

    private static SmallMarket market(String prefix, Map<String, ?> registry) {
        return new SmallMarket(prefix, TestCluster.shared().bootstrapServers(), apicurio.url(), Map.of(), registry);
    }

    private static AvroSerde<CompatibilityEdge> edges(String url) {
        return AvroSerde.of(CompatibilityEdge.class, Map.of("schema.registry.url", url));
    }

    private static String publishedFile(Class<?> type) throws IOException {
        try (InputStream file = type.getResourceAsStream(type.getSimpleName() + ".avsc")) {
            return new String(file.readAllBytes(), UTF_8);
        }
    }
}
