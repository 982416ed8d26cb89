/** The read-only HTTP API, the health routes and the dashboard. */
@NullMarked
package dev.shortlist.service.http;

import org.jspecify.annotations.NullMarked;
