package dev.shortlist.matching.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Matches in graphs that have no sides, where odd cycles call for blossoms. */
final class GeneralSolver implements Solver {
    private final int vertices;
    private final TwoSidedSolver coverSolver;
    private final Edges cover = new Edges();

    GeneralSolver(int vertices) {
        this.vertices = vertices;
        coverSolver = new TwoSidedSolver(vertices, 2 * vertices);
    }

    @Override
    public int[] solve(Edges edges, int[] capacity, @Nullable SplittableRandom ties) {
        Cancellation.check();
        int[] order = IntStream.range(0, edges.size).toArray();
        return new Blossom(edges, capacity).solve(ties == null ? order : Shuffle.inPlace(order, order.length, ties));
    }

    /**
     * An approximation, exact wherever the graph has no odd cycle: the values in its two-sided double cover, which has
     * each vertex on both sides.
     */
    @Override
    public long[] marginalValues(Edges edges, int[] capacity) {
        cover.clear();
        for (int i = 0; i < edges.size; i++) {
            cover.add(i, edges.first[i], vertices + edges.second[i], edges.weight[i]);
            cover.add(i, edges.second[i], vertices + edges.first[i], edges.weight[i]);
        }
        int[] twice = Arrays.copyOf(capacity, 2 * vertices);
        System.arraycopy(capacity, 0, twice, vertices, vertices);
        return coverSolver.marginalValues(cover, twice);
    }
}
