/** The examples of "Stochastic Matching with Few Queries" (Behnezhad, Farhadi, Hajiaghayi and Reyhani), measured. */
@NullMarked
package dev.shortlist.simulator.paper;

import org.jspecify.annotations.NullMarked;
