package dev.shortlist.schemas;

import static dev.shortlist.schemas.Values.pairSchema;
import static dev.shortlist.schemas.Values.readEdge;
import static dev.shortlist.schemas.Values.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SchemaEvolutionTest {
    @AutoClose
    private final ScriptedRegistry registry = ScriptedRegistry.start();

    @Test
    void fieldsThatAnOlderSchemaLacksGetTheirDefaults() {
        assertThat(edge(pairSchema("CompatibilityEdge").endRecord(), Map.of()))
                .isEqualTo(new CompatibilityEdge("design", "ada", "acme", 1.0, null, false));
    }

    @Test
    void fieldsThatANewerSchemaAddsAreSkipped() {
        Schema newer = pairSchema("CompatibilityEdge")
                .name("scores")
                .type(SchemaBuilder.map().values().array().items().nullable().floatType())
                .noDefault()
                .requiredDouble("weight")
                .optionalString("source")
                .endRecord();

        CompatibilityEdge edge = edge(newer, Map.of("scores", Map.of("a", List.of(1f)), "weight", 7.0, "source", "ml"));

        assertThat(edge).isEqualTo(new CompatibilityEdge("design", "ada", "acme", 7.0, null, false));
    }

    @Test
    void anotherNamespaceFieldOrderAndNarrowerNumbersAreResolved() {
        Schema theirs = SchemaBuilder.record("com.example.CompatibilityEdge")
                .fields()
                .requiredInt("weight")
                .requiredFloat("probability")
                .requiredString("employerId")
                .requiredString("freelancerId")
                .requiredString("marketId")
                .endRecord();

        assertThat(edge(theirs, Map.of("weight", 3, "probability", 0.5f)))
                .isEqualTo(new CompatibilityEdge("design", "ada", "acme", 3.0, 0.5, false));
    }

    @Test
    void aFieldMadeNullableIsRefusedOnlyWhereItIsNull() {
        Schema nullable =
                pairSchema("CompatibilityEdge").optionalDouble("weight").endRecord();

        assertThat(edge(nullable, Map.of("weight", 2.0)).getWeight()).isEqualTo(2.0);
        assertThatThrownBy(() -> edge(nullable, Map.of()))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("not compatible");
    }

    @Test
    void aSymbolFromTheFutureReadsAsUnknown() {
        Schema results = SchemaBuilder.enumeration("InterviewResult").symbols("POSTPONED", "PASSED");
        Schema newer = outcomeSchema(results);
        registry.holding(1, newer);

        assertThat(resultOf(newer, results, "POSTPONED")).isEqualTo(InterviewResult.UNKNOWN);
        assertThat(resultOf(newer, results, "PASSED")).isEqualTo(InterviewResult.PASSED);
    }

    @Test
    void aTypeRegisteredUnderAnotherSubjectIsFetchedByReference() {
        Schema results =
                SchemaBuilder.enumeration("dev.shortlist.avro.InterviewResult").symbols("FAILED", "PASSED");
        Schema outcome = outcomeSchema(results);
        String referring = outcome.toString().replaceFirst("\\{\"type\":\"enum\"[^}]*}", "\"InterviewResult\"");
        registry.answering("GET /subjects/results/versions/3", Map.of("schema", results.toString()))
                .answering(
                        "GET /schemas/ids/1",
                        Map.of("schema", referring, "references", List.of(Map.of("subject", "results", "version", 3))));

        assertThat(referring).doesNotContain("symbols");
        assertThat(resultOf(outcome, results, "PASSED")).isEqualTo(InterviewResult.PASSED);
    }

    private CompatibilityEdge edge(Schema writer, Map<String, Object> fields) {
        return readEdge(registry.holding(1, writer).properties(), value(1, writer, fields));
    }

    private static Schema outcomeSchema(Schema results) {
        return pairSchema("InterviewOutcome")
                .name("result")
                .type(results)
                .noDefault()
                .endRecord();
    }

    private InterviewResult resultOf(Schema writer, Schema results, String symbol) {
        byte[] value = value(1, writer, Map.of("result", new GenericData.EnumSymbol(results, symbol)));
        return AvroSerde.of(InterviewOutcome.class, registry.properties())
                .deserializer()
                .deserialize("outcomes", value)
                .getResult();
    }
}
