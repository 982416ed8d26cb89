package dev.shortlist.market.rules;

import dev.shortlist.market.state.Changes;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.Person;
import dev.shortlist.matching.Side;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Finds out whether any interview could be recommended, by looking only at what has changed since it last found none.
 *
 * <p>The invariant: unless {@code anyone} is set, each pair that can be recommended has a person among the suspects.
 */
final class Prospects {
    private final MarketState state;
    private final Set<Person> suspects = new LinkedHashSet<>();
    private boolean anyone = true;

    Prospects(MarketState state) {
        this.state = state;
    }

    void notice(Changes changes) {
        if (anyone) {
            return;
        }
        for (Pair pair : changes.pairs()) {
            if (!pair.isForgotten() && state.canRecommend(pair)) {
                suspects.add(pair.freelancer());
            }
        }
        for (Person person : changes.people()) {
            if (!person.isForgotten() && state.freeSlots(person) > 0) {
                suspects.add(person);
            } else {
                suspects.remove(person);
            }
        }
    }

    /** For what frees slots everywhere: new budgets or new settings. */
    void suspectEveryone() {
        anyone = true;
        suspects.clear();
    }

    boolean search() {
        if (anyone) {
            suspects.addAll(state.roster().people(Side.FREELANCER));
            anyone = false;
        }
        for (Iterator<Person> each = suspects.iterator(); each.hasNext(); each.remove()) {
            Person person = each.next();
            if (state.freeSlots(person) > 0 && person.pairs().stream().anyMatch(state::canRecommend)) {
                return true;
            }
        }
        return false;
    }
}
