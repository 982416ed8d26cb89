/**
 * What goes into a market and what comes out of it: commands in; events, stored entries and jobs out.
 *
 * <p>The rules are plain Java. Start at {@code host.Market}. Times are milliseconds since the epoch, and always come
 * from the caller.
 */
@NullMarked
package dev.shortlist.market;

import org.jspecify.annotations.NullMarked;
