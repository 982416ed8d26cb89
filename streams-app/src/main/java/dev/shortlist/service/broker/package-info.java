/** What the service asks of the brokers apart from Kafka Streams: its topics, and clients to look at them. */
@NullMarked
package dev.shortlist.service.broker;

import org.jspecify.annotations.NullMarked;
