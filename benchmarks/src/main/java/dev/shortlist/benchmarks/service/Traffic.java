package dev.shortlist.benchmarks.service;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.Interview;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.ReportKind;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.avro.Side;
import dev.shortlist.cluster.LocalCluster;
import dev.shortlist.data.MarketData;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.schemas.AvroDeserializer;
import dev.shortlist.schemas.AvroSerializer;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The platform's side of a run: it loads markets, answers their first round, and times small markets beside them. */
final class Traffic implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    /** Times a small market from each edge to its list. */
    private static final class Stopwatch {
        final List<Long> laps = new ArrayList<>();
        long startedAt;
    }

    private final Topics topics;
    private final Map<String, Stopwatch> smallMarkets = new HashMap<>();
    private final KafkaProducer<String, SpecificRecord> producer;
    private final KafkaConsumer<String, SpecificRecord> consumer;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Set<String> answered = new HashSet<>();
    private final Map<ReportKind, List<RoundReport>> reports = new HashMap<>();

    Traffic(LocalCluster cluster, Topics topics, List<String> small) {
        this.topics = topics;
        small.forEach(market -> smallMarkets.put(market, new Stopwatch()));
        Map<String, Object> properties = new HashMap<>(Map.of(
                "bootstrap.servers",
                cluster.bootstrapServers(),
                "schema.registry.url",
                cluster.registryUrl(),
                "batch.size",
                128 * 1024,
                "max.poll.records",
                10_000,
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "key.serializer",
                StringSerializer.class,
                "value.serializer",
                AvroSerializer.class,
                "key.deserializer",
                StringDeserializer.class,
                "value.deserializer",
                AvroDeserializer.class));
        producer = new KafkaProducer<>(properties);
        consumer = new KafkaConsumer<>(properties);
        consumer.assign(Stream.of(topics.recommendations(), topics.rounds())
                .flatMap(topic -> consumer.partitionsFor(topic.name()).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
    }

    void load(String market, MarketData pairs) {
        for (int i = 0; i < pairs.size(); i++) {
            sendEdge(
                    market,
                    pairs.freelancer(i),
                    pairs.employer(i),
                    pairs.weight(i),
                    pairs.probability(i, Settings.DEFAULTS.probability()));
        }
    }

    /** The interval lets a market have one plan only, so that the next round does not blur the figures. */
    void pause(String market, boolean paused) {
        MarketSettings settings = MarketSettings.newBuilder()
                .setMarketId(market)
                .setPaused(paused)
                .setPlanInterval("1h")
                .build();
        send(topics.settings(), Keys.market(market), settings);
    }

    void flush() {
        producer.flush();
    }

    /** Waits for this many reports of the kind, while each small market asks for one plan after another. */
    List<RoundReport> await(ReportKind kind, int count) {
        List<RoundReport> heard = reports(kind);
        pollUntil(
                () -> heard.size() >= count && smallMarkets.values().stream().allMatch(watch -> watch.startedAt == 0),
                () -> heard.size() < count);
        return heard;
    }

    /** From each edge of a small market to its list, in milliseconds, shortest first. */
    List<Long> waitsOf(String smallMarket) {
        return Objects.requireNonNull(smallMarkets.get(smallMarket)).laps.stream()
                .sorted()
                .toList();
    }

    private void pollUntil(BooleanSupplier done, BooleanSupplier keepAsking) {
        long giveUpAt = System.currentTimeMillis() + LONGEST_WAIT.toMillis();
        while (!done.getAsBoolean()) {
            if (System.currentTimeMillis() > giveUpAt) {
                throw new IllegalStateException("The service did not finish in " + LONGEST_WAIT + ".");
            }
            smallMarkets.forEach((market, watch) -> {
                if (watch.startedAt == 0 && keepAsking.getAsBoolean()) {
                    watch.startedAt = System.currentTimeMillis();
                    sendEdge(market, "f" + watch.laps.size(), "e" + watch.laps.size(), 1, 0.5);
                }
            });
            for (ConsumerRecord<String, SpecificRecord> record : consumer.poll(Duration.ofMillis(50))) {
                hear(record.value());
            }
        }
    }

    private void hear(SpecificRecord record) {
        if (record instanceof RoundReport report && !smallMarkets.containsKey(report.getMarketId())) {
            reports(report.getKind()).add(report);
        } else if (record instanceof Recommendations list && list.getSide() == Side.FREELANCER) {
            Stopwatch watch = smallMarkets.get(list.getMarketId());
            if (watch != null) {
                watch.laps.add(System.currentTimeMillis() - watch.startedAt);
                watch.startedAt = 0;
            } else {
                list.getInterviews().forEach(interview -> answer(list, interview));
            }
        }
    }

    private void answer(Recommendations list, Interview interview) {
        String market = list.getMarketId();
        String key = Keys.pair(market, list.getParticipantId(), interview.getCounterpartId());
        if (answered.add(key)) {
            InterviewResult result =
                    random.nextDouble() < interview.getProbability() ? InterviewResult.PASSED : InterviewResult.FAILED;
            send(
                    topics.outcomes(),
                    key,
                    new InterviewOutcome(market, list.getParticipantId(), interview.getCounterpartId(), result, null));
        }
    }

    private List<RoundReport> reports(ReportKind kind) {
        return reports.computeIfAbsent(kind, key -> new ArrayList<>());
    }

    private void sendEdge(String market, String freelancer, String employer, double weight, double probability) {
        send(
                topics.edges(),
                Keys.pair(market, freelancer, employer),
                new CompatibilityEdge(market, freelancer, employer, weight, probability, false));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost shows as a run that does not finish.
    private <V extends SpecificRecord> void send(Topic<V> topic, String key, V value) {
        producer.send(new ProducerRecord<>(topic.name(), key, value));
    }

    @Override
    public void close() {
        producer.close();
        consumer.close();
    }
}
