package dev.shortlist.schemas;

import static org.apache.kafka.common.config.ConfigDef.Importance.MEDIUM;
import static org.apache.kafka.common.config.ConfigDef.Range.atLeast;
import static org.apache.kafka.common.config.ConfigDef.Range.between;
import static org.apache.kafka.common.config.ConfigDef.Type.BOOLEAN;
import static org.apache.kafka.common.config.ConfigDef.Type.CLASS;
import static org.apache.kafka.common.config.ConfigDef.Type.INT;
import static org.apache.kafka.common.config.ConfigDef.Type.PASSWORD;
import static org.apache.kafka.common.config.ConfigDef.Type.STRING;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** The serde's properties, checked when it is configured and not at the first record. */
final class SerdeConfig {
    static final String PREFIX = "schema.registry.";
    static final String URL = PREFIX + "url";
    static final String VALUE_TYPE = "specific.avro.value.type";
    static final String BASIC_SOURCE = "basic.auth.credentials.source";
    static final String USER_INFO = "basic.auth.user.info";
    static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    static final String TOKEN = "bearer.auth.token";

    private static final String SPECIFIC_READER = "specific.avro.reader";
    private static final String AUTO_REGISTER = "auto.register.schemas";
    private static final String USE_LATEST = "use.latest.version";
    private static final String CONNECT_TIMEOUT = "http.connect.timeout.ms";
    private static final String READ_TIMEOUT = "http.read.timeout.ms";
    private static final String MAX_RETRIES = "max.retries";
    private static final String RETRY_WAIT = "retries.wait.ms";
    private static final String MAX_RETRY_WAIT = "retries.max.wait.ms";

    private static final ConfigDef DEFINITION = new ConfigDef()
            // Not a list, whose value Kafka repeats in errors and warnings: a URL may hold a password.
            .define(URL, PASSWORD, MEDIUM, "The registry's URLs, separated by commas.")
            .define(VALUE_TYPE, CLASS, null, MEDIUM, "The one record class to read.")
            .define(SPECIFIC_READER, BOOLEAN, true, MEDIUM, "Must be true.")
            .define(AUTO_REGISTER, BOOLEAN, true, MEDIUM, "Whether writing registers the schema.")
            .define(USE_LATEST, BOOLEAN, false, MEDIUM, "Whether to write with the subject's latest schema.")
            .define(BASIC_SOURCE, STRING, null, MEDIUM, "URL or USER_INFO.")
            .define(USER_INFO, PASSWORD, null, MEDIUM, "user:password")
            .define(BEARER_SOURCE, STRING, null, MEDIUM, "STATIC_TOKEN.")
            .define(TOKEN, PASSWORD, null, MEDIUM, "The bearer token.")
            .define(CONNECT_TIMEOUT, INT, 2_000, atLeast(1), MEDIUM, "How long to wait for a connection.")
            .define(READ_TIMEOUT, INT, 5_000, atLeast(1), MEDIUM, "How long to wait for an answer.")
            .define(MAX_RETRIES, INT, 3, between(0, 1_000), MEDIUM, "How often to go through the URLs again.")
            .define(RETRY_WAIT, INT, 100, atLeast(0), MEDIUM, "The wait before the first retry.")
            .define(MAX_RETRY_WAIT, INT, 2_000, atLeast(0), MEDIUM, "The longest wait before a retry.");

    /** How a serializer gets its schema id. */
    enum SchemaChoice {
        REGISTER,
        LOOK_UP,
        LATEST
    }

    private final RegistryClient registry;
    private final SchemaChoice schemaChoice;
    private final @Nullable SpecificRecordBase valueType;

    SerdeConfig(Map<String, ?> properties, boolean isKey) {
        if (isKey) {
            throw new ConfigException("Shortlist's keys are plain text. Use a string serde for them.");
        }
        refuseUnsupported(properties);
        var config = new AbstractConfig(DEFINITION, withShortNames(properties), false);
        if (!config.getBoolean(SPECIFIC_READER)) {
            throw new ConfigException(SPECIFIC_READER, false, "This serde reads only generated classes.");
        }
        var patience = new RegistryTransport.Patience(
                config.getInt(CONNECT_TIMEOUT),
                config.getInt(READ_TIMEOUT),
                config.getInt(MAX_RETRIES),
                config.getInt(RETRY_WAIT),
                config.getInt(MAX_RETRY_WAIT));
        registry = new RegistryClient(new RegistryTransport(Endpoint.all(config), Tls.of(properties), patience));
        schemaChoice = chooseSchema(config);
        Class<?> type = config.getClass(VALUE_TYPE);
        valueType = type == null
                ? null
                : RecordTypes.of(type)
                        .orElseThrow(() -> new ConfigException(
                                VALUE_TYPE, type.getName(), "It must be a topic's record from dev.shortlist.avro."));
    }

    static SerdeConfig require(@Nullable SerdeConfig config) {
        if (config == null) {
            throw new IllegalStateException("The serde is not configured. Call configure with " + URL + " first.");
        }
        return config;
    }

    static Set<String> names() {
        Set<String> names = new HashSet<>(DEFINITION.names());
        names.addAll(Tls.NAMES);
        return Set.copyOf(names);
    }

    RegistryClient registry() {
        return registry;
    }

    SchemaChoice schemaChoice() {
        return schemaChoice;
    }

    @Nullable
    SpecificRecordBase valueType() {
        return valueType;
    }

    /** Confluent's client also takes each of its properties under the prefix. */
    private static Map<String, Object> withShortNames(Map<String, ?> properties) {
        Map<String, Object> values = new HashMap<>();
        for (String name : DEFINITION.names()) {
            Object value = properties.get(properties.containsKey(PREFIX + name) ? PREFIX + name : name);
            if (value != null) {
                values.put(name, value);
            }
        }
        values.computeIfPresent(
                URL,
                (name, urls) -> urls instanceof Collection<?> several
                        ? several.stream().map(String::valueOf).collect(Collectors.joining(","))
                        : urls.toString());
        return values;
    }

    /** These would change what Confluent's serde writes, so passing over them would mislead. */
    private static void refuseUnsupported(Map<String, ?> properties) {
        Object strategy = properties.get("value.subject.name.strategy");
        if (strategy != null && !strategy.toString().endsWith(".TopicNameStrategy")) {
            throw new ConfigException("value.subject.name.strategy", strategy, "Subjects are always <topic>-value.");
        }
        Object id = properties.get("use.schema.id");
        if (id != null && !id.toString().equals("-1")) {
            throw new ConfigException("use.schema.id", id, "It is not supported. Set " + AUTO_REGISTER + "=false.");
        }
    }

    private static SchemaChoice chooseSchema(AbstractConfig config) {
        boolean register = config.getBoolean(AUTO_REGISTER);
        if (!config.getBoolean(USE_LATEST)) {
            return register ? SchemaChoice.REGISTER : SchemaChoice.LOOK_UP;
        }
        if (register) {
            throw new ConfigException(USE_LATEST, true, "It needs " + AUTO_REGISTER + "=false.");
        }
        return SchemaChoice.LATEST;
    }
}
