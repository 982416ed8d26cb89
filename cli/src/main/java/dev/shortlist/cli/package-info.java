/** The shortlist command: its file commands, and the options and displays that all commands share. */
@NullMarked
package dev.shortlist.cli;

import org.jspecify.annotations.NullMarked;
