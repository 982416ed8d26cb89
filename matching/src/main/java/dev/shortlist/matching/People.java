package dev.shortlist.matching;

import java.util.Arrays;

/** The people of a graph, numbered: freelancers in order of id, then employers. A general graph has only the first. */
final class People {
    static final int NO_CAP = -1;

    final String[] ids;
    final int freelancers;
    final boolean general;
    final int[] capacity;
    /** Each person's own cap, or {@link #NO_CAP}. */
    final int[] cap;

    People(String[] freelancerIds, String[] employerIds, boolean general) {
        this.general = general;
        freelancers = freelancerIds.length;
        ids = Arrays.copyOf(freelancerIds, freelancers + employerIds.length);
        System.arraycopy(employerIds, 0, ids, freelancers, employerIds.length);
        capacity = new int[ids.length];
        cap = new int[ids.length];
    }

    /** The same people renumbered within their sides: the new number i is the old number {@code order[i]}. */
    People rearranged(int[] order) {
        String[] moved = Arrays.stream(order).mapToObj(person -> ids[person]).toArray(String[]::new);
        People people = new People(
                Arrays.copyOf(moved, freelancers), Arrays.copyOfRange(moved, freelancers, moved.length), general);
        Arrays.setAll(people.capacity, person -> capacity[order[person]]);
        Arrays.setAll(people.cap, person -> cap[order[person]]);
        return people;
    }

    int size() {
        return ids.length;
    }

    Side side(int person) {
        return person < freelancers ? Side.FREELANCER : Side.EMPLOYER;
    }

    /** The person's number, or a negative one if there is no such person. */
    int find(Side side, String id) {
        return general || side == Side.FREELANCER
                ? Arrays.binarySearch(ids, 0, freelancers, id)
                : Arrays.binarySearch(ids, freelancers, ids.length, id);
    }
}
