/** What can be asked about a market. The answers are copies, and asking changes nothing. */
@NullMarked
package dev.shortlist.market.view;

import org.jspecify.annotations.NullMarked;
