package dev.shortlist.service.topology;

import dev.shortlist.market.Job;
import java.util.concurrent.Future;

/** Runs markets' jobs away from the stream threads. */
interface Solvers {
    /** Starts the job. Cancelling the future stops it. */
    Future<?> submit(String market, Job job);
}
