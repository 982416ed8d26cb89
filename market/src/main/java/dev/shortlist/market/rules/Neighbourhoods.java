package dev.shortlist.market.rules;

import dev.shortlist.matching.Interview;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Orders a plan so that each person's interviews lie close together. A list is published once for each slice that
 * touches it, so in a market of separate trades this saves most of the records, and most of the half-finished lists.
 */
final class Neighbourhoods {
    private Neighbourhoods() {}

    /** The same interviews, breadth first, a freelancer at a time. */
    static List<Interview> order(List<Interview> interviews) {
        Map<String, List<Interview>> byFreelancer = new HashMap<>();
        Map<String, List<Interview>> byEmployer = new HashMap<>();
        for (Interview interview : interviews) {
            byFreelancer
                    .computeIfAbsent(interview.freelancer(), id -> new ArrayList<>())
                    .add(interview);
            byEmployer
                    .computeIfAbsent(interview.employer(), id -> new ArrayList<>())
                    .add(interview);
        }
        List<Interview> ordered = new ArrayList<>(interviews.size());
        int reached = 0;
        for (Interview start : interviews) {
            ordered.addAll(take(byFreelancer, start.freelancer()));
            for (; reached < ordered.size(); reached++) {
                for (Interview neighbour : take(byEmployer, ordered.get(reached).employer())) {
                    ordered.addAll(take(byFreelancer, neighbour.freelancer()));
                }
            }
        }
        return ordered;
    }

    private static List<Interview> take(Map<String, List<Interview>> waiting, String id) {
        List<Interview> theirs = waiting.remove(id);
        return theirs == null ? List.of() : theirs;
    }
}
