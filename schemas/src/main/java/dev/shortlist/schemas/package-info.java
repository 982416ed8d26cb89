/** What a platform service needs to talk to Shortlist: topic names, keys, and a serde in the Confluent wire format. */
@NullMarked
package dev.shortlist.schemas;

import org.jspecify.annotations.NullMarked;
