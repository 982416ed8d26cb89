/** What a market does, one class a rule. {@code Agenda} says which of them has the next turn. */
@NullMarked
package dev.shortlist.market.rules;

import org.jspecify.annotations.NullMarked;
