package dev.shortlist.simulator.paper;

/**
 * The sizes and constants at which the examples are measured.
 *
 * @param size the people in each group of Figures 1 to 3; the star of Figure 4 has 500 times as many leaves
 * @param epsilon the paper's epsilon in Procedures 1 to 3
 * @param tau the least q_e of a crucial edge in Figures 2 and 3
 * @param starTau the same in Figure 4, whose crucial edge has q_e = 0.001
 * @param draws the realizations behind each mean
 */
public record Parameters(int size, double epsilon, double tau, double starTau, int draws, long seed) {}
