package dev.shortlist.simulator.people;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;

/**
 * Whether any pair could still lead somewhere. Until a match ends, a pair that no longer can never will again, so each
 * is passed over once and asking costs next to nothing, however often.
 */
final class Prospects {
    private final IntList pairs;
    private final IntPredicate couldLeadSomewhere;
    private int ruledOut;

    Prospects(IntList pairs, IntPredicate couldLeadSomewhere) {
        this.pairs = pairs;
        this.couldLeadSomewhere = couldLeadSomewhere;
    }

    /** Someone has room again. */
    void reconsider() {
        ruledOut = 0;
    }

    boolean remain() {
        while (ruledOut < pairs.size() && !couldLeadSomewhere.test(pairs.getInt(ruledOut))) {
            ruledOut++;
        }
        return ruledOut < pairs.size();
    }
}
