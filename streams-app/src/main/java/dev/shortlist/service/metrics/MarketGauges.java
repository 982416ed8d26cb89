package dev.shortlist.service.metrics;

import dev.shortlist.market.view.Status;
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
    private final Supplier<List<Status>> markets;
    private final Clock clock;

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
    }

    private double longestAgo(Stream<Status> all, Function<Status, @Nullable Long> time) {
        long now = clock.millis();
        long earliest = all.mapToLong(m -> Objects.requireNonNullElse(time.apply(m), now))
                .min()
                .orElse(now);
        return Math.max(0, now - earliest) / 1000.0;
    }

    private Gauge.Builder<?> gauge(String name, String description, ToDoubleFunction<Stream<Status>> measure) {
        return Gauge.builder("shortlist." + name, () -> measure.applyAsDouble(markets.get().stream()))
                .description(description);
    }
}
