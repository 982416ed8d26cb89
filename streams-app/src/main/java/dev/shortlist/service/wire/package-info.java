/** Records to commands, and events and refusals to records. Avro classes go no further in. */
@NullMarked
package dev.shortlist.service.wire;

import org.jspecify.annotations.NullMarked;
