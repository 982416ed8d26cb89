/** The service's configuration: where it comes from, and what is checked before anything starts. */
@NullMarked
package dev.shortlist.service.config;

import org.jspecify.annotations.NullMarked;
