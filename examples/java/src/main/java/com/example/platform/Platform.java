package com.example.platform;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.Interview;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.InterviewResult;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.ReportKind;
import dev.shortlist.avro.RoundReport;
import dev.shortlist.avro.Side;
import dev.shortlist.schemas.AvroDeserializer;
import dev.shortlist.schemas.AvroSerializer;
import dev.shortlist.schemas.Keys;
import dev.shortlist.schemas.Topic;
import dev.shortlist.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A labor platform in miniature: it tells Shortlist who could work with whom, holds the interviews that Shortlist
 * recommends, reports how they went, and prints the hires. Arguments: the bootstrap servers and the registry's URL.
 */
public final class Platform {
    private static final Topics TOPICS = Topics.DEFAULT;

    /** Only an interview reveals {@code fits}. Shortlist is never told it in advance. */
    private record Application(String freelancer, String employer, double value, boolean fits) {}

    private final List<Application> notInterviewed = new ArrayList<>(List.of(
            new Application("ada", "acme/api", 900, true),
            new Application("ada", "globex/app", 800, true),
            new Application("Zoë K", "acme/api", 700, true),
            new Application("Zoë K", "initech/data", 500, false),
            new Application("李雷", "globex/app", 600, false),
            new Application("李雷", "initech/data", 400, true)));

    private final String market;
    private final Producer<String, SpecificRecord> producer;

    private Platform(String market, Producer<String, SpecificRecord> producer) {
        this.market = market;
        this.producer = producer;
    }

    public static void main(String[] args) throws ExecutionException, InterruptedException {
        // Matches are final, so each run takes a market of its own.
        String market = "java-example-" + System.currentTimeMillis();
        Map<String, Object> properties = Map.of(
                "bootstrap.servers",
                args.length > 0 ? args[0] : "127.0.0.1:9092",
                "schema.registry.url",
                args.length > 1 ? args[1] : "http://127.0.0.1:8081",
                "key.serializer",
                StringSerializer.class,
                "value.serializer",
                AvroSerializer.class,
                "key.deserializer",
                StringDeserializer.class,
                "value.deserializer",
                AvroDeserializer.class,
                "group.id",
                market,
                "auto.offset.reset",
                "earliest",
                // Shortlist writes in transactions. Reading uncommitted records could show a hire that was rolled back.
                "isolation.level",
                "read_committed");

        try (var producer = new KafkaProducer<String, SpecificRecord>(properties);
                var consumer = new KafkaConsumer<String, SpecificRecord>(properties)) {
            var platform = new Platform(market, producer);
            platform.loadMarket();
            for (Match match : platform.followFirstRound(consumer)) {
                System.out.printf(
                        "hired: %s by %s, worth %.0f%n",
                        match.getFreelancerId(), match.getEmployerId(), match.getWeight());
            }
        }
    }

    private void loadMarket() throws ExecutionException, InterruptedException {
        var settings = MarketSettings.newBuilder().setMarketId(market).setCap(2).setPlanInterval("200ms");
        // The pause keeps Shortlist from planning half a market.
        send(TOPICS.settings(), Keys.market(market), settings.setPaused(true).build());
        for (Application application : notInterviewed) {
            var edge = CompatibilityEdge.newBuilder()
                    .setMarketId(market)
                    .setFreelancerId(application.freelancer())
                    .setEmployerId(application.employer())
                    .setWeight(application.value())
                    .setProbability(0.5);
            send(TOPICS.edges(), keyOf(application), edge.build());
        }
        send(TOPICS.settings(), Keys.market(market), settings.setPaused(false).build());
    }

    private List<Match> followFirstRound(Consumer<String, SpecificRecord> consumer)
            throws ExecutionException, InterruptedException {
        consumer.subscribe(List.of(
                TOPICS.recommendations().name(),
                TOPICS.matches().name(),
                TOPICS.rounds().name()));
        List<Match> matches = new ArrayList<>();
        RoundReport close = null;
        // Topics are not ordered among each other, so the report that counts the matches may arrive before them.
        while (close == null || matches.size() < close.getMatches()) {
            for (var record : consumer.poll(Duration.ofSeconds(1))) {
                SpecificRecord value = record.value();
                if (value instanceof Recommendations list && list.getMarketId().equals(market)) {
                    holdInterviews(list);
                } else if (value instanceof Match match && match.getMarketId().equals(market)) {
                    matches.add(match);
                } else if (value instanceof RoundReport report
                        && report.getMarketId().equals(market)
                        && report.getKind() == ReportKind.CLOSED) {
                    close = report;
                }
            }
        }
        return matches;
    }

    /** Every interview is on both people's lists, and stays there until its outcome arrives: hold each one once. */
    private void holdInterviews(Recommendations list) throws ExecutionException, InterruptedException {
        if (list.getSide() != Side.FREELANCER) {
            return;
        }
        List<String> employers =
                list.getInterviews().stream().map(Interview::getCounterpartId).toList();
        List<Application> due = notInterviewed.stream()
                .filter(a -> a.freelancer().equals(list.getParticipantId()) && employers.contains(a.employer()))
                .toList();
        notInterviewed.removeAll(due);
        for (Application application : due) {
            InterviewResult result = application.fits() ? InterviewResult.PASSED : InterviewResult.FAILED;
            System.out.printf("interview: %s with %s, %s%n", application.freelancer(), application.employer(), result);
            var outcome = InterviewOutcome.newBuilder()
                    .setMarketId(market)
                    .setFreelancerId(application.freelancer())
                    .setEmployerId(application.employer())
                    .setResult(result);
            send(TOPICS.outcomes(), keyOf(application), outcome.build());
        }
    }

    private String keyOf(Application application) {
        return Keys.pair(market, application.freelancer(), application.employer());
    }

    private <V extends SpecificRecord> void send(Topic<V> topic, String key, V value)
            throws ExecutionException, InterruptedException {
        producer.send(new ProducerRecord<>(topic.name(), key, value)).get();
    }
}
