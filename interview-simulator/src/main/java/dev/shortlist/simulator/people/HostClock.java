package dev.shortlist.simulator.people;

/** The clock of whoever hosts the market, on which the times inside its commands and events stand. */
@FunctionalInterface
public interface HostClock {
    /** A host that goes by the run's own clock. */
    HostClock VIRTUAL = runTime -> runTime;

    /** What the host's clock shows so many milliseconds of market time after the run began. */
    long timeAt(long runTime);
}
