/** Measures the solver and the planner against their peers. Started by {@code benchmarks/run}; never shipped. */
@NullMarked
package dev.shortlist.benchmarks;

import org.jspecify.annotations.NullMarked;
