package dev.shortlist.matching.solver;

/** An exact primal-dual method for the graph that an {@link Adjacency} holds. */
sealed interface TwoSidedMethod permits Assignment, Transportation {
    void solve(int[] capacity);

    /** The matching, as positions in the list of edges. */
    int[] matched();

    /** An optimal dual solution: a price for each vertex, which proves the matching optimal. */
    long[] duals();

    /** Writes what the optimum would lose if each vertex, alone, had one unit of capacity less. */
    void marginalValues(long[] values);
}
