package dev.shortlist.market.state;

/**
 * A record that lost to one with a later timestamp.
 *
 * @param what a word for it, such as {@code edge} or {@code RELEASED}
 */
public record IgnoredRecord(String what, long timestamp) {}
