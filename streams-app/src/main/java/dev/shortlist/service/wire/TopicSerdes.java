package dev.shortlist.service.wire;

import dev.shortlist.market.settings.Limits;
import dev.shortlist.schemas.AvroSerde;
import dev.shortlist.schemas.BadRecordException;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.config.ConfigurationException;
import dev.shortlist.service.config.ServiceConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A serde for each topic, of the configured class. A registry that is away is no fault of the record, so a call waits
 * for it to come back. The partition stands still meanwhile, which also holds every deadline.
 */
public final class TopicSerdes implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSerdes.class);

    private final Map<String, Serde<Object>> serdes = new HashMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicInteger waiting = new AtomicInteger();
    private final Topics topics;
    private final boolean registers;

    public TopicSerdes(ServiceConfig config) {
        topics = config.topics();
        registers = !"false".equalsIgnoreCase(String.valueOf(config.registry().get("auto.register.schemas")));
        for (Topic<?> topic : topics.all()) {
            if (SpecificRecord.class.isAssignableFrom(topic.valueType())) {
                serdes.put(topic.name(), create(config, topic));
            }
        }
    }

    @SuppressWarnings("unchecked")
    private static Serde<Object> create(ServiceConfig config, Topic<?> topic) {
        Map<String, Object> properties = config.registry();
        properties.putIfAbsent("specific.avro.reader", true);
        properties.put("specific.avro.value.type", topic.valueType());
        Serde<Object> serde;
        try {
            serde = Utils.newInstance(config.serdeClass(), Serde.class);
        } catch (ClassNotFoundException | ClassCastException | KafkaException e) {
            throw new ConfigurationException("serde-class " + config.serdeClass() + " is not a Kafka Serde on the "
                    + "class path. Add its jars to SHORTLIST_CLASSPATH, or use " + AvroSerde.class.getName() + ".");
        }
        try {
            serde.configure(properties, false);
        } catch (ConfigException e) {
            throw new ConfigurationException("The registry's configuration is wrong. " + e.getMessage());
        }
        return serde;
    }

    /**
     * Gets the ids of the output schemas, so that publishing never needs the registry. Registers the input schemas
     * too, for producers that write with the latest version.
     */
    public void prepare() {
        for (Topic<?> topic : List.of(topics.recommendations(), topics.matches(), topics.rounds())) {
            writeSample(topic);
        }
        if (registers) {
            for (Topic<?> topic : topics.inputs()) {
                try {
                    writeSample(topic);
                } catch (KafkaException e) {
                    LOG.warn("The schema of {} was not registered. {}", topic.name(), e.getMessage());
                }
            }
        }
    }

    private void writeSample(Topic<?> topic) {
        serde(topic).serializer().serialize(topic.name(), new RecordHeaders(), SampleRecords.of(topic.valueType()));
    }

    <V> V read(Topic<V> topic, Headers headers, byte[] bytes) {
        Object value;
        try {
            value = patiently(() -> serde(topic).deserializer().deserialize(topic.name(), headers, bytes));
        } catch (InterruptException | BadRecordException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new Refusal(BadRecordException.Reason.MALFORMED, Limits.quote(String.valueOf(e.getMessage())));
        }
        if (!topic.valueType().isInstance(value)) {
            throw new Refusal(
                    BadRecordException.Reason.WRONG_SCHEMA,
                    "The value is not a " + topic.valueType().getSimpleName() + ".");
        }
        return topic.valueType().cast(value);
    }

    <V> byte[] write(Topic<V> topic, Headers headers, V value) {
        return patiently(() -> serde(topic).serializer().serialize(topic.name(), headers, value));
    }

    public boolean isWaitingForRegistry() {
        return waiting.get() > 0;
    }

    private <T> T patiently(Supplier<T> call) {
        boolean counted = false;
        try {
            while (true) {
                try {
                    return call.get();
                } catch (RuntimeException e) {
                    if (!RegistryFaults.isOutage(e)) {
                        throw e;
                    }
                    if (!counted) {
                        counted = true;
                        waiting.incrementAndGet();
                        LOG.warn("Waiting for the schema registry. {}", e.getMessage());
                    }
                    pause();
                }
            }
        } finally {
            if (counted) {
                waiting.decrementAndGet();
            }
        }
    }

    private void pause() {
        try {
            if (closed.await(1, TimeUnit.SECONDS)) {
                throw new InterruptException("Stopped while waiting for the schema registry.");
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private Serde<Object> serde(Topic<?> topic) {
        return Objects.requireNonNull(serdes.get(topic.name()));
    }

    /** Lets go of any thread that is waiting for the registry. Its record stays in the topic. */
    public void stopWaiting() {
        closed.countDown();
    }

    @Override
    public void close() {
        serdes.values().forEach(Serde::close);
    }
}
