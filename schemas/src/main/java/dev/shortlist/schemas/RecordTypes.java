package dev.shortlist.schemas;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.Participant;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.RoundReport;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;

/** The record types of the contract, each as an empty instance that knows its schema and its conversions. */
final class RecordTypes {
    private static final List<SpecificRecordBase> PROTOTYPES = List.of(
            new CompatibilityEdge(),
            new InterviewOutcome(),
            new Participant(),
            new MarketSettings(),
            new Recommendations(),
            new Match(),
            new RoundReport());

    private RecordTypes() {}

    /** Makes Avro trust the generated classes. Initializing this class does the work. */
    static void trust() {}

    static Optional<SpecificRecordBase> of(Class<?> type) {
        return PROTOTYPES.stream().filter(record -> record.getClass() == type).findFirst();
    }

    /** The type that reads records of this schema. As Avro specifies, the namespace does not count. */
    static Optional<SpecificRecordBase> reading(Schema writer) {
        return PROTOTYPES.stream()
                .filter(record -> record.getSchema().getName().equals(writer.getName()))
                .findFirst();
    }

    /** The schema as its {@code .avsc} file has it, without the hint that makes generated getters return strings. */
    static String portableText(Schema schema) {
        return schema.toString().replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"");
    }
}
