/** Seeded synthetic markets. */
@NullMarked
package dev.shortlist.simulator.generate;

import org.jspecify.annotations.NullMarked;
