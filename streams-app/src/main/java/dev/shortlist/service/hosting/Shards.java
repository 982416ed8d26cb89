package dev.shortlist.service.hosting;

import dev.shortlist.market.Output;
import dev.shortlist.service.backlog.Backlog;
import dev.shortlist.service.config.ServiceConfig;
import dev.shortlist.service.metrics.Meters;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** The partitions that are loaded and running on this instance. */
public final class Shards {
    private final ServiceConfig config;
    private final Backlog backlog;
    private final Solvers solvers;
    private final Meters meters;
    private final Map<Integer, Shard> running = new ConcurrentHashMap<>();

    public Shards(ServiceConfig config, Backlog backlog, Solvers solvers, Meters meters) {
        this.config = config;
        this.backlog = backlog;
        this.solvers = solvers;
        this.meters = meters;
    }

    /**
     * Starts hosting a partition.
     *
     * @param outputs where each market's results go, by its id
     * @param loader restores the stored markets. Nobody else sees the shard before it has returned
     */
    public Shard open(int partition, Function<String, Output> outputs, Consumer<Shard> loader) {
        Shard shard = new Shard(partition, config, backlog, solvers, meters, outputs);
        loader.accept(shard);
        running.put(partition, shard);
        return shard;
    }

    /** Stops hosting the shard. Another thread may have opened its partition again already. */
    public void close(Shard shard) {
        running.remove(shard.partition(), shard);
        shard.cancelSolves();
    }

    public Map<Integer, Shard> byPartition() {
        return Map.copyOf(running);
    }
}
