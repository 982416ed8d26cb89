/** Groups of flags that several commands take. */
@NullMarked
package dev.shortlist.cli.flags;

import org.jspecify.annotations.NullMarked;
