package dev.shortlist.schemas;

import static dev.shortlist.schemas.Values.EDGE;
import static dev.shortlist.schemas.Values.EDGE_WITH_ID_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.Interview;
import dev.shortlist.avro.Participant;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.Side;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroSerdeTest {
    private static final String REGISTER = "POST /subjects/edges-value/versions";

    @AutoClose
    private final ScriptedRegistry registry = ScriptedRegistry.start().holding(1, EDGE.getSchema());

    @Test
    void aSchemaIsRegisteredOnceAndFetchedOnce() {
        registry.answering(REGISTER, Map.of("id", 1));
        var serde = AvroSerde.of(CompatibilityEdge.class, registry.properties());

        for (int i = 0; i < 3; i++) {
            assertThat(serde.serializer().serialize("edges", EDGE)).isEqualTo(EDGE_WITH_ID_1);
            assertThat(serde.deserializer().deserialize("edges", EDGE_WITH_ID_1))
                    .isEqualTo(EDGE);
        }

        assertThat(registry.requests)
                .map(ScriptedRegistry.Request::line)
                .containsExactly(REGISTER, "GET /schemas/ids/1");
        assertThat(registry.requests.get(0).body()).contains("freelancerId").doesNotContain("avro.java");
    }

    @Test
    void oneUntypedSerdeServesSeveralTopicsAndThreads() {
        registry.answering(REGISTER, Map.of("id", 1))
                .answering("POST /subjects/lists-value/versions", Map.of("id", 2))
                .holding(2, Recommendations.getClassSchema());
        var serde = new AvroSerde<SpecificRecord>();
        serde.configure(registry.properties("specific.avro.reader", "true", "group.id", "not ours"), false);

        IntStream.range(0, 4_000).parallel().forEach(i -> {
            var interview = new Interview("東京" + i, 1.0, 0.3, 0.1, Instant.ofEpochMilli(i));
            SpecificRecord record =
                    i % 2 == 0 ? EDGE : new Recommendations("m", Side.EMPLOYER, "e", i, List.of(interview));
            String topic = i % 2 == 0 ? "edges" : "lists";
            byte[] value = serde.serializer().serialize(topic, record);
            assertThat(serde.deserializer().deserialize(topic, value)).isEqualTo(record);
        });
    }

    @Test
    void anOptionalTimeTravelsAsAnInstantOrAsNull() {
        registry.answering("POST /subjects/people-value/versions", Map.of("id", 2))
                .holding(2, Participant.getClassSchema());
        var serde = AvroSerde.of(Participant.class, registry.properties());

        for (Instant until : new Instant[] {Instant.parse("2030-01-31T17:00:00Z"), null}) {
            var job = new Participant("design", Side.EMPLOYER, "acme", 1, null, true, until, true, false);
            byte[] value = serde.serializer().serialize("people", job);
            assertThat(serde.deserializer().deserialize("people", value)).isEqualTo(job);
        }
    }

    @Test
    void aTombstoneStaysNullAndNeedsNoRegistry() {
        var serde = AvroSerde.of(CompatibilityEdge.class, registry.properties());

        assertThat(serde.serializer().serialize("edges", null)).isNull();
        assertThat(serde.deserializer().deserialize("edges", null)).isNull();
        assertThat(registry.requests).isEmpty();
    }

    @Test
    void aRecordWithoutARequiredFieldIsRefusedByName() {
        var serde = AvroSerde.of(
                CompatibilityEdge.class,
                registry.answering(REGISTER, Map.of("id", 1)).properties());

        assertThatThrownBy(() -> serde.serializer().serialize("edges", new CompatibilityEdge()))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("marketId");
    }

    @Test
    void anIncompatibleSubjectIsTheRegistrysRefusalInItsOwnWords() {
        registry.failing(1, 409, Map.of("error_code", 409, "message", "incompatible with version 3"));

        assertThatThrownBy(this::write)
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("edges-value")
                .hasMessageContaining("incompatible with version 3");
    }

    @Test
    void withAutoRegistrationOffTheSchemaIsOnlyLookedUp() {
        registry.answering("POST /subjects/edges-value", Map.of("id", 1));

        assertThat(write("auto.register.schemas", false)).isEqualTo(EDGE_WITH_ID_1);
        assertThat(registry.requests).hasSize(1);
    }

    @Test
    void aLookUpFindsACopyThatTheRegistryTakesForAnotherText() {
        String reworded = RecordTypes.portableText(EDGE.getSchema()).replace("The market.", "Our category.");
        Schema other = Values.pairSchema("CompatibilityEdge").endRecord();
        registry.answering("GET /subjects/edges-value/versions", List.of(4, 5))
                .answering("GET /subjects/edges-value/versions/4", Map.of("id", 1, "schema", reworded))
                .answering("GET /subjects/edges-value/versions/5", Map.of("id", 2, "schema", other.toString()));

        assertThat(write("auto.register.schemas", false)).isEqualTo(EDGE_WITH_ID_1);
    }

    @Test
    void withAutoRegistrationOffAMissingSchemaSaysWhatToRegister() {
        registry.failing(2, 404, Map.of("error_code", 40401, "message", "Subject not found"));

        assertThatThrownBy(() -> write("auto.register.schemas", false))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("Register CompatibilityEdge.avsc");
    }

    @Test
    void aRecordWrittenWithTheLatestVersionFollowsThatVersion() {
        Schema latest = Values.pairSchema("CompatibilityEdge")
                .nullableString("source", "search")
                .requiredDouble("weight")
                .endRecord();
        holdLatest(latest);

        assertThat(write("auto.register.schemas", false, "use.latest.version", true))
                .isEqualTo(Values.value(7, latest, Map.of("weight", 2.5)));
    }

    @Test
    void aLatestVersionThatCannotHoldOurRecordIsRefused() {
        holdLatest(Values.edgeWithExtra(Schema.create(Schema.Type.INT)));

        assertThatThrownBy(() -> write("auto.register.schemas", false, "use.latest.version", true))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("cannot hold a CompatibilityEdge");
    }

    @ParameterizedTest
    @CsvSource({
        "use.latest.version, true",
        "specific.avro.reader, false",
        "use.schema.id, 4",
        "value.subject.name.strategy, io.confluent.kafka.serializers.subject.RecordNameStrategy",
        "basic.auth.credentials.source, SASL_INHERIT",
        "basic.auth.credentials.source, USER_INFO",
        "bearer.auth.credentials.source, OAUTHBEARER",
        "schema.registry.ssl.cipher.suites, TLS_AES_128_GCM_SHA256",
        "schema.registry.url, localhost:8081",
        "schema.registry.url, http://localhost:80810",
        "schema.registry.url, ''",
        "http.read.timeout.ms, 0"
    })
    void aPropertyThatCannotBeHonouredIsRefusedByName(String name, String value) {
        assertThatThrownBy(() -> AvroSerde.of(CompatibilityEdge.class, registry.properties(name, value)))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(name);
    }

    @Test
    void misuseIsExplained() {
        assertThatIllegalStateException()
                .isThrownBy(() -> new AvroSerializer<>().serialize("edges", EDGE))
                .withMessageContaining("schema.registry.url");
        assertThatThrownBy(() -> new AvroSerde<>().configure(registry.properties(), true))
                .hasMessageContaining("string serde");
        assertThat(AvroSerde.propertyNames()).contains("bearer.auth.token", "schema.registry.ssl.truststore.location");
    }

    private void holdLatest(Schema schema) {
        registry.answering("GET /subjects/edges-value/versions/latest", Map.of("id", 7, "schema", schema.toString()));
    }

    private byte[] write(Object... properties) {
        return AvroSerde.of(CompatibilityEdge.class, registry.properties(properties))
                .serializer()
                .serialize("edges", EDGE);
    }
}
