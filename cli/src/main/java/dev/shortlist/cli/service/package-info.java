/** The commands that run the service or look after it. */
@NullMarked
package dev.shortlist.cli.service;

import org.jspecify.annotations.NullMarked;
