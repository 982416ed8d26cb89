/** What the service counts and times. */
@NullMarked
package dev.shortlist.service.metrics;

import org.jspecify.annotations.NullMarked;
