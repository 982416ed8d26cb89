package dev.shortlist.schemas;

import org.apache.kafka.common.KafkaException;

/**
 * The schema registry is down, refuses our credentials or refuses our schema. Nothing is known to be wrong with the
 * record: keep it and try again. The message holds no credentials.
 *
 * @see BadRecordException
 */
public final class RegistryException extends KafkaException {
    private static final long serialVersionUID = 1L;

    RegistryException(String message) {
        super(message);
    }
}
