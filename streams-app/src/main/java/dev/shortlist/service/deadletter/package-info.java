/** Refused records: how they are written, read back and sent again. */
@NullMarked
package dev.shortlist.service.deadletter;

import org.jspecify.annotations.NullMarked;
