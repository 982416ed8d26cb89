/** Reads CSV files as people really save them, and writes CSV that is safe to open in a spreadsheet. */
@NullMarked
package dev.shortlist.data.file;

import org.jspecify.annotations.NullMarked;
