/**
 * Plans interviews and finds best matchings: build a {@link dev.shortlist.matching.Graph}, then give it to a {@link
 * dev.shortlist.matching.Planner} or to {@link dev.shortlist.matching.Matching#best}.
 */
@NullMarked
package dev.shortlist.matching;

import org.jspecify.annotations.NullMarked;
