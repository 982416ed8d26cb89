package dev.shortlist.service;

import dev.shortlist.service.config.ServiceConfig;
import dev.shortlist.service.engine.Engine;
import dev.shortlist.service.engine.ServiceException;
import dev.shortlist.service.http.HttpServer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** One instance of the service. Instances with the same application id share the markets between them. */
public final class ShortlistService implements AutoCloseable {
    private final Engine engine;
    private final HttpServer http;

    private ShortlistService(Engine engine, HttpServer http) {
        this.engine = engine;
        this.http = http;
    }

    /**
     * Starts an instance. When this returns the topics and schemas exist, so producers can begin.
     *
     * @throws ServiceException if the port, Kafka, the registry or the state directory cannot be used
     */
    public static ShortlistService start(ServiceConfig config) {
        Clock clock = Clock.systemUTC();
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        Engine engine = new Engine(config, registry, clock);
        ShortlistService service =
                new ShortlistService(engine, HttpServer.start(config, engine, registry::scrape, clock));
        try {
            engine.start(service.address().getAuthority());
        } catch (RuntimeException e) {
            service.close();
            throw e;
        }
        return service;
    }

    /** Where the dashboard is. */
    public URI address() {
        return http.address();
    }

    /** Waits until the instance has joined its group and loaded its markets. */
    public void awaitRunning() throws InterruptedException {
        await(CompletableFuture.anyOf(engine.running(), engine.stopped()));
    }

    /** Waits until the instance is closed, or throws a {@link ServiceException} when it fails. */
    public void awaitStop() throws InterruptedException {
        await(engine.stopped());
    }

    private static void await(CompletableFuture<?> event) throws InterruptedException {
        try {
            event.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ServiceException cause
                    ? cause
                    : ServiceException.because("The service stopped", e);
        }
    }

    /** Commits what is done and leaves the group, so that another instance takes over at once. */
    @Override
    public void close() {
        engine.close();
        http.close();
    }
}
