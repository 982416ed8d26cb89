/** The Kafka Streams topology: its two processors and its store. */
@NullMarked
package dev.shortlist.service.topology;

import org.jspecify.annotations.NullMarked;
