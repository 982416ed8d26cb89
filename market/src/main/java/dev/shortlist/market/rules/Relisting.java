package dev.shortlist.market.rules;

import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import java.util.ArrayDeque;
import java.util.Queue;

/** Brings the lists in line with new settings: a lower cap, or another probability for pairs that state none. */
final class Relisting implements Rule {
    private final MarketState state;
    private final Interviews interviews;

    /** Not stored. After a crash every interview is looked at again, and those that were done need nothing. */
    private final Queue<Pair> unchecked = new ArrayDeque<>();

    Relisting(MarketState state, Interviews interviews) {
        this.state = state;
        this.interviews = interviews;
    }

    @Override
    public Duty next() {
        return state.configuration().listsAreStale() ? new Duty.InHand(this::relist) : Duty.REST;
    }

    void settingsChanged() {
        unchecked.clear();
    }

    private void relist(Turn turn) {
        if (unchecked.isEmpty()) {
            unchecked.addAll(state.interviews().all());
        }
        for (int done = 0; done < turn.slice() && !unchecked.isEmpty(); ) {
            done += 1 + check(unchecked.remove(), turn.now());
        }
        if (unchecked.isEmpty()) {
            state.configuration().listsRenewed();
        }
    }

    /** Says how many interviews it changed. */
    private int check(Pair pair, long now) {
        int changed = interviews.trim(pair, now);
        Pair.OpenInterview listed = pair.interview();
        if (listed != null
                && !pair.statesProbability()
                && listed.probability() != state.settings().probability()) {
            interviews.revise(pair, now);
            changed++;
        }
        return changed;
    }
}
