package dev.shortlist.data;

import dev.shortlist.matching.Side;

/** Someone in a market. The two sides have separate id spaces. */
public record Person(Side side, String id) {
    public static Person freelancer(String id) {
        return new Person(Side.FREELANCER, id);
    }

    public static Person employer(String id) {
        return new Person(Side.EMPLOYER, id);
    }
}
