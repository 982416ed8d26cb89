package dev.shortlist.market.state;

/** How many passes came to nothing because someone left while they could have been matched, and how many there were. */
public record Losses(long lostPasses, long passes) {
    static final Losses NONE = new Losses(0, 0);
}
