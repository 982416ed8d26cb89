package dev.shortlist.market.view;

import dev.shortlist.market.Times;
import dev.shortlist.market.settings.Mode;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.Person;

/** Why a pair is not on a person's list. */
public enum Reason {
    MATCHED("They are matched."),
    RELEASED("Their match has ended, and the pair is retired."),
    COMPLETED("Their engagement is complete, and the pair is retired."),
    BLOCKED("The platform has blocked this pair."),
    LAPSED("The interview passed, but too long ago to hire on."),
    PASSED("The interview passed. The pair can be matched if both have room: in rounds, at the next close."),
    WAITING("The interview passed. The hire waits for as long as something better is likely enough to turn up."),
    FAILED("The interview failed."),
    DECLINED("The interview was declined."),
    EXPIRED("The interview expired without an outcome."),
    REMOVED("The platform removed the pair."),
    AWAITING_EDGE("An outcome has arrived, but the pair itself has not."),
    NO_VALUE("The pair has a weight or a probability of zero."),
    LEFT("This person has left the market."),
    BANNED("This person is banned."),
    COUNTERPART_BANNED("The counterpart is banned."),
    FULL("This person has no room for another match."),
    COUNTERPART_LEFT("The counterpart has left the market."),
    COUNTERPART_FULL("The counterpart has no room for another match."),
    AT_CAP("This person was already at their cap when the pair came up."),
    BUDGET_SPENT("This person had already used this round's budget when the pair came up."),
    COUNTERPART_AT_CAP("The counterpart is at their cap of open interviews."),
    COUNTERPART_BUDGET_SPENT("The counterpart has used this round's budget of interviews."),
    LOWER_GAIN("The plan weighed this pair and expected more from the interviews that it chose."),
    TOO_LITTLE_GAIN("An interview would add too little to what both already have, and to what is likely to come."),
    NOT_PLANNED_YET("Both have a free slot, and the next plan will weigh this pair.");

    private final String explanation;

    Reason(String explanation) {
        this.explanation = explanation;
    }

    /** A sentence fit for a support ticket. */
    public String explanation() {
        return explanation;
    }

    /** The reason as {@code person} sees it, for a pair that is not open. */
    static Reason of(Pair pair, Person person, MarketState state) {
        return switch (pair.state()) {
            case MATCHED -> MATCHED;
            case RELEASED -> RELEASED;
            case PASSED -> state.mode() == Mode.LIVE && pair.isMatchable() ? WAITING : PASSED;
            case COMPLETED -> COMPLETED;
            case BLOCKED -> BLOCKED;
            case LAPSED -> LAPSED;
            case FAILED -> FAILED;
            case DECLINED -> DECLINED;
            case EXPIRED -> EXPIRED;
            case REMOVED -> REMOVED;
            case AWAITING_EDGE -> AWAITING_EDGE;
            case CANDIDATE -> ofCandidate(pair, person, state);
            case OPEN -> throw new IllegalArgumentException("An open interview is on the list.");
        };
    }

    private static Reason ofCandidate(Pair pair, Person person, MarketState state) {
        Person counterpart = pair.counterpartOf(person);
        if (person.room() == 0) {
            return person.isBanned() ? BANNED : person.isHere() ? FULL : LEFT;
        }
        if (counterpart.room() == 0) {
            return counterpart.isBanned()
                    ? COUNTERPART_BANNED
                    : counterpart.isHere() ? COUNTERPART_FULL : COUNTERPART_LEFT;
        }
        if (!pair.hasValue(state.settings())) {
            return NO_VALUE;
        }
        if (state.freeSlots(person) == 0) {
            // New figures for a pair do not change when it came up, so a nightly reweighting changes no reason.
            boolean competedForTheSlots = person.lastPlan() >= Math.max(pair.firstPlan(), counterpart.firstPlan())
                    && counterpart.cap(state.settings()) > 0;
            return competedForTheSlots ? LOWER_GAIN : isAtCap(person, state) ? AT_CAP : BUDGET_SPENT;
        }
        if (state.freeSlots(counterpart) == 0) {
            return isAtCap(counterpart, state) ? COUNTERPART_AT_CAP : COUNTERPART_BUDGET_SPENT;
        }
        if (state.plans().plan().since() != Times.NEVER) {
            return NOT_PLANNED_YET;
        }
        return state.mode() == Mode.LIVE ? TOO_LITTLE_GAIN : LOWER_GAIN;
    }

    private static boolean isAtCap(Person person, MarketState state) {
        return person.open().size() >= person.slots(state.settings());
    }
}
