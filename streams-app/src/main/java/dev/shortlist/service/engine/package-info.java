/** Starts and stops Kafka Streams and all that runs beside it. It needs no HTTP server. */
@NullMarked
package dev.shortlist.service.engine;

import org.jspecify.annotations.NullMarked;
