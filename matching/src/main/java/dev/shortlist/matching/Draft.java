package dev.shortlist.matching;

import java.util.BitSet;

/** A plan in the making: the interviews chosen so far, and the room that they leave each person. */
final class Draft {
    final Graph graph;
    private final int[] candidates;
    private final int[] limit;
    private final int[] room;
    private final BitSet chosen = new BitSet();

    private Draft(Graph graph, int[] candidates, int[] limit, int[] room) {
        this.graph = graph;
        this.candidates = candidates;
        this.limit = limit;
        this.room = room;
    }

    /** A draft with no new interview, in which the open ones have taken their slots. */
    static Draft empty(Graph graph, Options options) {
        People people = graph.people;
        int[] limit = new int[people.size()];
        for (int person = 0; person < limit.length; person++) {
            long byCapacity = (long) options.cap(people.side(person)) * people.capacity[person];
            limit[person] = people.cap[person] != People.NO_CAP
                    ? people.cap[person]
                    : (int) Math.min(Integer.MAX_VALUE, byCapacity);
        }
        int[] room = limit.clone();
        for (int pair : graph.pairsThatAre(PairState.OPEN)) {
            room[graph.first[pair]]--;
            room[graph.second[pair]]--;
        }
        int[] candidates = graph.pairsWhere(pair -> graph.is(pair, PairState.CANDIDATE)
                && graph.isViable(pair)
                && room[graph.first[pair]] > 0
                && room[graph.second[pair]] > 0);
        return new Draft(graph, candidates, limit, room);
    }

    /** An independent copy that may choose only among the given candidates. */
    Draft restrictedTo(int[] allowed) {
        Draft copy = new Draft(graph, allowed, limit, room.clone());
        copy.chosen.or(chosen);
        return copy;
    }

    Draft copy() {
        return restrictedTo(candidates);
    }

    /** The pairs that may be chosen at all, rising. Not to be changed. */
    int[] candidates() {
        return candidates;
    }

    /** The chosen pairs, rising. */
    int[] pairs() {
        return Indices.of(chosen);
    }

    boolean has(int pair) {
        return chosen.get(pair);
    }

    boolean fits(int pair) {
        return room[graph.first[pair]] > 0 && room[graph.second[pair]] > 0 && !chosen.get(pair);
    }

    /** Adds a candidate, unless it is there already or either person is out of room. */
    boolean offer(int pair) {
        if (!fits(pair)) {
            return false;
        }
        chosen.set(pair);
        room[graph.first[pair]]--;
        room[graph.second[pair]]--;
        return true;
    }

    void offerAll(int[] pairs) {
        for (int pair : pairs) {
            offer(pair);
        }
    }

    void remove(int pair) {
        chosen.clear(pair);
        room[graph.first[pair]]++;
        room[graph.second[pair]]++;
    }

    void clear() {
        for (int pair : pairs()) {
            remove(pair);
        }
    }

    /** How many interviews the person may have in all. */
    int limit(int person) {
        return limit[person];
    }

    /** How many interviews the person has, open ones included. */
    int load(int person) {
        return limit[person] - room[person];
    }

    int room(int person) {
        return Math.max(0, room[person]);
    }
}
