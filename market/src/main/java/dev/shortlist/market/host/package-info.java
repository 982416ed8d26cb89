/** A market as its hosts run it: state, rules and store put together. */
@NullMarked
package dev.shortlist.market.host;

import org.jspecify.annotations.NullMarked;
