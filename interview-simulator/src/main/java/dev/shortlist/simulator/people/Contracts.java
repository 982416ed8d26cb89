package dev.shortlist.simulator.people;

import java.time.Duration;

/**
 * How simulated people make and end contracts.
 *
 * @param directHireRate the fraction of passing pairs that agree on the spot, if both have room
 * @param refusalRate the fraction of pairs that refuse their match; such a pair never agrees on the spot
 * @param meanLength how long a contract lasts on average; zero means for ever
 */
public record Contracts(double directHireRate, double refusalRate, Duration meanLength) {
    /** The market makes every hire, and each one is accepted and lasts. */
    public static final Contracts FINAL = new Contracts(0, 0, Duration.ZERO);

    public Contracts {
        Behaviour.checkRange("direct-hire-rate", directHireRate, 1);
        Behaviour.checkRange("refusal-rate", refusalRate, 1);
        Behaviour.checkRange("direct-hire-rate plus refusal-rate", directHireRate + refusalRate, 1);
        Behaviour.checkLength("contract-length", meanLength);
    }

    boolean end() {
        return !meanLength.isZero();
    }
}
