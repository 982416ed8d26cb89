package dev.shortlist.matching;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A way to choose interviews. Every one respects caps, open interviews and known outcomes. */
public enum Strategy {
    /** The default: selects the pairs that sampled realizations match most, then refines by marginal gain. */
    SAMPLER,
    /** Algorithm 1 of Behnezhad et al. as written: the union of the best matchings of R realizations, R the cap. */
    PAPER,
    /** Algorithm A of Blum et al.: one maximum matching by probability x weight after another. */
    REPEATED_MATCHING,
    /** The set of interviews within the caps that has the greatest total of probability x weight. */
    B_MATCHING,
    /** Assadi, Khanna and Li: a b-matching with b = 1/p, then repeated matching on what is left. */
    B_MATCHING_THEN_REPEATED,
    /** Assadi and Bernstein: an edge-degree constrained subgraph. */
    EDCS,
    /** Pairs in falling order of probability x weight, while both people have room. */
    GREEDY,
    /** Each employer invites its best candidates, and freelancers accept their best invitations. Two-sided only. */
    TOP_K;

    /** The name used in settings and on the command line, such as {@code b-matching}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The strategy with this label or constant name, in any letter case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Strategy parse(String label) {
        String wanted = label.strip().replace('_', '-');
        for (Strategy strategy : values()) {
            if (strategy.label().equalsIgnoreCase(wanted)) {
                return strategy;
            }
        }
        String known = Arrays.stream(values()).map(Strategy::label).collect(Collectors.joining(", "));
        throw new IllegalArgumentException("strategy is '" + label + "', but must be one of " + known + ".");
    }
}
