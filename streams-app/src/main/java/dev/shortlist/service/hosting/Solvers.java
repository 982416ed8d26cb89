package dev.shortlist.service.hosting;

import dev.shortlist.market.Job;
import java.util.concurrent.Future;

/** Runs markets' jobs away from the stream threads. */
public interface Solvers {
    /** Starts the job. Cancelling the future stops it. */
    Future<?> submit(String market, Job job);
}
