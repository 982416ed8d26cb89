/**
 * The values on Shortlist's topics, generated from the {@code .avsc} files that this jar also holds.
 *
 * <p>The generator does not mark nullable fields, so this package is not null-marked. A field's description says when
 * it can be null.
 */
package dev.shortlist.avro;
