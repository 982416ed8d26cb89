/** The service under load, in a process of its own, on a local broker. */
@NullMarked
package dev.shortlist.benchmarks.service;

import org.jspecify.annotations.NullMarked;
