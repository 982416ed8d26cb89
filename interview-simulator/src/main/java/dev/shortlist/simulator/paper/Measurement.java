package dev.shortlist.simulator.paper;

/** One quantity of one of the paper's examples: what the paper says of it, and what it is at a finite size. */
public record Measurement(String example, String quantity, String stated, double measured) {}
