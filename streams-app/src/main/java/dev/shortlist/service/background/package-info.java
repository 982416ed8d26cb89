/** How the service names and stops threads of its own. */
@NullMarked
package dev.shortlist.service.background;

import org.jspecify.annotations.NullMarked;
