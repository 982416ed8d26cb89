/** A real single-node Kafka broker and a small schema registry, in this process and on loopback, for development. */
@NullMarked
package dev.shortlist.cluster;

import org.jspecify.annotations.NullMarked;
