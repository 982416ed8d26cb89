package dev.shortlist.schemas;

/** The names of the headers on a dead letter. Every value is UTF-8 text, and numbers are in decimal. */
public final class DeadLetterHeaders {
    /** A short, stable code for the kind of fault, such as {@code unknown-schema}. */
    public static final String REASON = "shortlist.reason";

    /** What is wrong with the record, for a person to read. */
    public static final String MESSAGE = "shortlist.message";

    /** The topic that the record came from. */
    public static final String TOPIC = "shortlist.source.topic";

    /** The partition that the record came from. */
    public static final String PARTITION = "shortlist.source.partition";

    /** The record's offset in that partition. */
    public static final String OFFSET = "shortlist.source.offset";

    /** The record's Kafka timestamp, in milliseconds since the epoch. */
    public static final String TIMESTAMP = "shortlist.source.timestamp";

    /** Present if the record was too large for the dead-letter topic, so that only its start is kept. */
    public static final String TRUNCATED = "shortlist.truncated";

    private DeadLetterHeaders() {}
}
