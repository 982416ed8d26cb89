/** What every part of the simulator shares: a market's data, and the error for bad input. */
@NullMarked
package dev.shortlist.data;

import org.jspecify.annotations.NullMarked;
