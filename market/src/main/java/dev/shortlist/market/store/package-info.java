/** A market and its commands as bytes, in the oldest format that can hold them. */
@NullMarked
package dev.shortlist.market.store;

import org.jspecify.annotations.NullMarked;
