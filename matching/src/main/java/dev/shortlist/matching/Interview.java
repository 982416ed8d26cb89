package dev.shortlist.matching;

/**
 * An interview in a plan.
 *
 * @param freelancer the freelancer's id; in a general graph, the lesser of the two ids
 * @param employer the employer's id; in a general graph, the greater of the two ids
 * @param weight the value of the hire
 * @param probability the chance that the interview passes
 * @param matchProbability the estimated chance that it passes and is then part of the best matching
 */
public record Interview(
        String freelancer, String employer, double weight, double probability, double matchProbability) {}
