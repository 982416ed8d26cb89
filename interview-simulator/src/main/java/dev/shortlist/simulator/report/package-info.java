/** A comparison as one self-contained HTML page. */
@NullMarked
package dev.shortlist.simulator.report;

import org.jspecify.annotations.NullMarked;
