package dev.shortlist.matching.solver;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Lays a two-sided graph out and hands it to the method that suits its capacities. */
final class TwoSidedSolver implements Solver {
    private static final int CORE_ATTEMPTS = 4;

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
        return graph.idsOf(optimize(edges, capacity, ties).matched());
    }

    @Override
    public long[] marginalValues(Edges edges, int[] capacity) {
        run(methodFor(capacity), edges, capacity, null).marginalValues(values);
        return values;
    }

    /** Returns a method whose matching and duals are optimal for all the edges, though it may have seen only some. */
    TwoSidedMethod optimize(Edges edges, int[] capacity, @Nullable SplittableRandom ties) {
        TwoSidedMethod method = methodFor(capacity);
        if (method instanceof Assignment && Core.isWorthTrying(edges, graph.vertices)) {
            Core core = new Core(edges, graph.vertices);
            core.select();
            for (int attempt = 0; attempt < CORE_ATTEMPTS && core.isSmall(); attempt++) {
                if (!core.extend(run(method, core.edges, capacity, ties).duals())) {
                    return method;
                }
            }
        }
        return run(method, edges, capacity, ties);
    }

    private TwoSidedMethod run(TwoSidedMethod method, Edges edges, int[] capacity, @Nullable SplittableRandom ties) {
        Cancellation.check();
        graph.load(edges, capacity, ties);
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
