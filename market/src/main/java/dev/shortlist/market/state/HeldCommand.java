package dev.shortlist.market.state;

import dev.shortlist.market.Command;

/** A command that arrived during a close, and its place in the queue. */
public record HeldCommand(long sequence, Command command) {}
