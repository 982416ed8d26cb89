package dev.shortlist.avro;

import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of the generated records. Avro instantiates only classes that it has been told to trust, so the first use of
 * any record adds this package, and nothing else, to what the application already trusts.
 */
public abstract class TrustedRecord extends SpecificRecordBase {
    private static final long serialVersionUID = 1L;

    static {
        String ours = TrustedRecord.class.getPackageName();
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals(ours)));
    }

    TrustedRecord() {}

    /** What a builder gives a field that was not set. The constructors of earlier releases give it too. */
    static Object defaultOf(SpecificData model, Schema.Field field) {
        return model.deepCopy(field.schema(), model.getDefaultValue(field));
    }
}
