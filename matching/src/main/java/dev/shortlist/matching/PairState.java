package dev.shortlist.matching;

/** What is known about a pair. A pair that failed is simply left out of the graph. */
enum PairState {
    CANDIDATE,
    OPEN,
    PASSED
}
