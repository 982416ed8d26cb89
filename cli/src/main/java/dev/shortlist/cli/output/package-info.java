/** What several commands print, and how. */
@NullMarked
package dev.shortlist.cli.output;

import org.jspecify.annotations.NullMarked;
