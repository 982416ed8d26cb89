package dev.shortlist.market.rules;

/** Something that a market does of its own accord. */
interface Rule {
    /** Takes constant time and changes nothing: hosts ask many times a second. */
    Duty next();
}
