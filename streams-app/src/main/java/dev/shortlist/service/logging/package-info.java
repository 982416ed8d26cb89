/** What keeps people's ids out of the log, which no erasure reaches. */
@NullMarked
package dev.shortlist.service.logging;

import org.jspecify.annotations.NullMarked;
