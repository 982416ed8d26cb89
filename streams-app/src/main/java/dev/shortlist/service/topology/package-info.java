/** The Kafka Streams topology that hosts the markets, and the threads that work beside it. */
@NullMarked
package dev.shortlist.service.topology;

import org.jspecify.annotations.NullMarked;
