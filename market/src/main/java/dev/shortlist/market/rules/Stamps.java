package dev.shortlist.market.rules;

/** The order of two records about one thing: the later timestamp wins, and on a tie the later arrival. */
final class Stamps {
    private Stamps() {}

    /**
     * No record is stored with a time later than its arrival. One that lies ahead all the same was stored by a version
     * that took any stamp on trust, and says nothing about order.
     */
    static boolean loses(long timestamp, long stored, long now) {
        return timestamp < stored && stored <= now;
    }
}
