package dev.shortlist.data;

import org.jspecify.annotations.Nullable;

/**
 * What a participants file says about one person.
 *
 * @param capacity how many matches they can hold at once
 * @param cap how many interviews they can have open, or null for the market's cap
 */
public record Terms(int capacity, @Nullable Integer cap) {
    /** The terms of anyone whom the file leaves out. */
    public static final Terms USUAL = new Terms(1, null);
}
