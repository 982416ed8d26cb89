package dev.shortlist.matching.solver;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Lays a two-sided graph out and hands it to the method that suits its capacities. */
final class TwoSidedSolver implements Solver {
    private final Adjacency graph;
    private final Assignment assignment;
    private @Nullable Transportation transportation;
    private final long[] values;

    TwoSidedSolver(int firstSide, int vertices) {
        graph = new Adjacency(firstSide, vertices);
        assignment = new Assignment(graph);
        values = new long[vertices];
    }

    @Override
    public int[] solve(Edges edges, int[] capacity, @Nullable SplittableRandom ties) {
        int[] matched = run(edges, capacity, ties).matched();
        for (int i = 0; i < matched.length; i++) {
            matched[i] = edges.id[matched[i]];
        }
        return matched;
    }

    @Override
    public long[] marginalValues(Edges edges, int[] capacity) {
        run(edges, capacity, null).marginalValues(values);
        return values;
    }

    TwoSidedMethod run(Edges edges, int[] capacity, @Nullable SplittableRandom ties) {
        Cancellation.check();
        if (ties != null) {
            edges.shuffle(ties);
        }
        graph.load(edges, capacity, ties);
        TwoSidedMethod method = methodFor(capacity);
        method.solve(capacity);
        return method;
    }

    private TwoSidedMethod methodFor(int[] capacity) {
        int allBits = 0;
        for (int units : capacity) {
            allBits |= units;
        }
        if (allBits <= 1) {
            return assignment;
        }
        if (transportation == null) {
            transportation = new Transportation(graph);
        }
        return transportation;
    }
}
