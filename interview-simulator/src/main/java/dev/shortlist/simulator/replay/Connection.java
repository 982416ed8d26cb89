package dev.shortlist.simulator.replay;

import dev.shortlist.schemas.Topics;
import java.util.Map;

/**
 * Where a running service listens.
 *
 * @param properties any further properties of the Kafka clients (TLS, SASL) and of the serde (registry credentials)
 */
public record Connection(String bootstrapServers, String registryUrl, Topics topics, Map<String, ?> properties) {
    public Connection {
        properties = Map.copyOf(properties);
    }

    /** Leaves out the properties and the URL, which may hold passwords. */
    @Override
    public String toString() {
        return bootstrapServers;
    }
}
