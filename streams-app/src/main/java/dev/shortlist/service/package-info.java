/** Starts and stops one instance of the service. */
@NullMarked
package dev.shortlist.service;

import org.jspecify.annotations.NullMarked;
