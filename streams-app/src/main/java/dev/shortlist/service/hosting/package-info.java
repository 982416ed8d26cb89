/** The markets in memory, by partition, and the threads that solve for them. */
@NullMarked
package dev.shortlist.service.hosting;

import org.jspecify.annotations.NullMarked;
