/** How far the markets have caught up with the input topics, which is the time that they go by. */
@NullMarked
package dev.shortlist.service.backlog;

import org.jspecify.annotations.NullMarked;
