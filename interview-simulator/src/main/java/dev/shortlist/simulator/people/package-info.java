/** Simulated people, who know only what their lists tell them, and the summary of what they were told. */
@NullMarked
package dev.shortlist.simulator.people;

import org.jspecify.annotations.NullMarked;
