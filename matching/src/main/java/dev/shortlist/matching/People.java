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
