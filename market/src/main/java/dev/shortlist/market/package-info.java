/**
 * The rules of a market as plain Java: commands and time in, stored changes and events out.
 *
 * <p>Start at {@link dev.shortlist.market.Market}. Times are milliseconds since the epoch, and always come from the
 * caller.
 */
@NullMarked
package dev.shortlist.market;

import org.jspecify.annotations.NullMarked;
