package dev.shortlist.schemas;

/**
 * One topic of the contract.
 *
 * @param name the name in Kafka, with its prefix
 * @param valueType the class of its values
 * @param cleanupPolicy the {@code cleanup.policy} that it needs: {@code delete} or {@code compact}
 * @param <V> the type of its values
 */
public record Topic<V>(String name, Class<V> valueType, String cleanupPolicy) {}
