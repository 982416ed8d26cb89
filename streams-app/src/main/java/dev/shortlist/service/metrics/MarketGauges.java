package dev.shortlist.service.metrics;

import dev.shortlist.market.view.Status;
import dev.shortlist.matching.Pace;
import dev.shortlist.matching.Side;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gauges over the markets that this instance hosts. */
public final class MarketGauges implements MeterBinder {
    private static final double SECONDS_A_DAY = 86_400;

    /** A reading is used for this many times as long as it took. */
    private static final int REUSE_FACTOR = 20;

    private final Supplier<List<Status>> markets;
    private final Clock clock;
    private List<Status> statuses = List.of();
    private long goodUntil = System.nanoTime();

    public MarketGauges(Supplier<List<Status>> markets, Clock clock) {
        this.markets = markets;
        this.clock = clock;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        for (Status.Phase phase : Status.Phase.values()) {
            gauge(
                            "markets",
                            "Markets hosted",
                            all -> all.filter(m -> m.phase() == phase).count())
                    .tag("phase", Meters.label(phase))
                    .register(registry);
        }
        for (Concern concern : Concern.values()) {
            gauge(
                            "attention",
                            "Markets that need attention",
                            all -> all.filter(m -> concern.appliesTo(m, clock.millis()))
                                    .count())
                    .tag("concern", Meters.label(concern))
                    .register(registry);
        }
        gauge(
                        "pairs",
                        "Pairs held in memory",
                        all -> all.mapToLong(m -> m.size().pairs()).sum())
                .register(registry);
        gauge(
                        "open.interviews",
                        "Interviews without an outcome",
                        all -> all.mapToLong(Status::openInterviews).sum())
                .register(registry);
        gauge(
                        "estimated.share",
                        "Mean share of the omniscient optimum, by each market's latest plan",
                        all -> all.map(Status::estimatedShare)
                                .filter(Objects::nonNull)
                                .mapToDouble(Double::doubleValue)
                                .average()
                                .orElse(Double.NaN))
                .register(registry);
        gauge(
                        "plan.age.seconds",
                        "Age of the oldest plan among markets with open interviews",
                        all -> longestAgo(all.filter(m -> m.openInterviews() > 0), Status::plannedAt))
                .register(registry);
        gauge("overdue.seconds", "How long a due plan or deadline has waited", all -> longestAgo(all, Status::dueAt))
                .register(registry);
        bindLive(registry);
    }

    private void bindLive(MeterRegistry registry) {
        gauge("live.markets", "Markets in live mode", all -> live(all).count()).register(registry);
        gauge(
                        "waiting.passes",
                        "Passes that live markets have yet to hire",
                        all -> live(all).mapToLong(Status.Live::waitingPasses).sum())
                .register(registry);
        pace(
                        "answer.seconds",
                        "Time from an interview's offer to its answer",
                        pace -> pace.answerTime().toMillis() / 1000.0)
                .register(registry);
        for (Side side : Side.values()) {
            pace(
                            "departures.per.second",
                            "Rate at which one person leaves unannounced",
                            pace -> pace.of(side).departuresPerDay() / SECONDS_A_DAY)
                    .tag("side", Meters.label(side))
                    .register(registry);
            pace(
                            "pairs.per.second",
                            "Rate at which one person gets new pairs",
                            pace -> pace.of(side).pairsPerDay() / SECONDS_A_DAY)
                    .tag("side", Meters.label(side))
                    .register(registry);
        }
    }

    private Gauge.Builder<?> pace(String name, String description, ToDoubleFunction<Pace> figure) {
        return gauge(
                "pace." + name,
                description + ", as the mean of the live markets' estimates",
                all -> live(all)
                        .filter(Status.Live::paceKnown)
                        .map(Status.Live::pace)
                        .mapToDouble(figure)
                        .average()
                        .orElse(Double.NaN));
    }

    private static Stream<Status.Live> live(Stream<Status> all) {
        return all.map(Status::live).filter(Objects::nonNull);
    }

    private double longestAgo(Stream<Status> all, Function<Status, @Nullable Long> time) {
        long now = clock.millis();
        long earliest = all.mapToLong(m -> Objects.requireNonNullElse(time.apply(m), now))
                .min()
                .orElse(now);
        return Math.max(0, now - earliest) / 1000.0;
    }

    /** Reading the markets holds their partitions up, so the gauges of one scrape share a reading. */
    private synchronized List<Status> statuses() {
        long start = System.nanoTime();
        if (start - goodUntil >= 0) {
            statuses = markets.get();
            goodUntil = start + REUSE_FACTOR * (System.nanoTime() - start);
        }
        return statuses;
    }

    private Gauge.Builder<?> gauge(String name, String description, ToDoubleFunction<Stream<Status>> measure) {
        return Gauge.builder("shortlist." + name, () -> measure.applyAsDouble(statuses().stream()))
                .description(description);
    }
}
