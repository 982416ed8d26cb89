/** What a market knows. It changes only through methods that keep its indexes right and note who changed. */
@NullMarked
package dev.shortlist.market.state;

import org.jspecify.annotations.NullMarked;
