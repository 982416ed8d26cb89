/** Exact maximum-weight matching on numbered vertices and whole weights. Internal: not part of the library's API. */
@NullMarked
package dev.shortlist.matching.solver;

import org.jspecify.annotations.NullMarked;
