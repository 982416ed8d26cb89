/** What can be set for a market, and the limits of what it accepts. */
@NullMarked
package dev.shortlist.market.settings;

import org.jspecify.annotations.NullMarked;
