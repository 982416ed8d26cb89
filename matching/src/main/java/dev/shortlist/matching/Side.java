package dev.shortlist.matching;

/** The two sides of a market. Each has ids of its own. */
public enum Side {
    FREELANCER,
    EMPLOYER
}
