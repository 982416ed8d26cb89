/** Plays markets through Kafka, against a running service. */
@NullMarked
package dev.shortlist.simulator.replay;

import org.jspecify.annotations.NullMarked;
