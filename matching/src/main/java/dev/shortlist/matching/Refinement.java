package dev.shortlist.matching;

import dev.shortlist.matching.solver.Shuffle;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Improves a plan by local search. A pass takes back each person's longest-standing interview, and fills the gaps with
 * the matching of greatest expected gain, in which that interview may well return.
 *
 * <p>In a large market each pass deals people into groups and trades only within them, so that the matchings can
 * be solved side by side. The number of groups follows from the graph, never from the number of threads.
 */
final class Refinement {
    private static final int FIRST_SWEEPS = 6;
    private static final int STRETCHES_PER_GROUP = 4;

    private final Workspace workspace;
    private final Graph graph;
    private final Draft draft;
    private final Beliefs beliefs;
    private final int groups;
    private final byte[] group;
    /** An interview that this pass took from each person, or -1. */
    private final int[] droppedPair;
    /** The draft's interviews, the longest-standing first. */
    private IntArrayList queue;

    private int sweeps = FIRST_SWEEPS;

    Refinement(Workspace workspace, Draft draft) {
        this.workspace = workspace;
        this.draft = draft;
        graph = workspace.graph;
        beliefs = new Beliefs(workspace);
        groups = Effort.groups(graph, draft.candidates().length);
        group = new byte[graph.people.size()];
        droppedPair = new int[group.length];
        queue = IntArrayList.wrap(draft.pairs());
    }

    void pass() {
        int[] plan = workspace.known.pairsWith(draft.pairs());
        workspace.workers.both(unused -> beliefs.follow(plan), unused -> {
            deal();
            dropOldest();
        });
        beliefs.propagate(sweeps);
        sweeps = 1;
        beliefs.supposeWithout(droppedPair);
        long[] seeds = workspace.random.longs(groups).toArray();
        int[][] added = new int[groups][];
        workspace.workers.run(groups, (matcher, number) -> added[number] = refill(number, matcher, seeds[number]));
        for (int[] pairs : added) {
            draft.offerAll(pairs);
            queue.addElements(queue.size(), pairs);
        }
    }

    /** Fills the slots that trading within groups has left free. Call it last, and only after a pass. */
    void finish() {
        new Selection(workspace, draft).addGreedily(draft.candidates(), beliefs::gain);
    }

    /** Cuts the renumbered order into stretches, at places that move, and gives each group as many at random. */
    private void deal() {
        int[] stretches = new int[STRETCHES_PER_GROUP * groups];
        Arrays.setAll(stretches, stretch -> stretch % groups);
        Shuffle.inPlace(stretches, stretches.length, workspace.random);
        int shift = workspace.random.nextInt(group.length);
        for (int person = 0; person < group.length; person++) {
            long place = ((long) workspace.renumbering.rank(person) + shift) % group.length;
            group[person] = (byte) stretches[(int) (place * stretches.length / group.length)];
        }
    }

    private void dropOldest() {
        int[] quota = graph.people.capacity.clone();
        Arrays.fill(droppedPair, -1);
        IntArrayList kept = new IntArrayList(queue.size());
        for (int i = 0; i < queue.size(); i++) {
            int pair = queue.getInt(i);
            int a = graph.first[pair];
            int b = graph.second[pair];
            if (group[a] == group[b] && quota[a] > 0 && quota[b] > 0) {
                quota[a]--;
                quota[b]--;
                droppedPair[a] = pair;
                droppedPair[b] = pair;
                draft.remove(pair);
            } else {
                kept.add(pair);
            }
        }
        queue = kept;
    }

    /** Chooses one group's replacements on a copy of the draft. */
    private int[] refill(int number, Matcher matcher, long seed) {
        int[] pairs = Indices.filter(
                draft.candidates(),
                pair -> group[graph.first[pair]] == number && group[graph.second[pair]] == number && draft.fits(pair));
        Draft part = draft.restrictedTo(pairs);
        Selection selection = new Selection(part, matcher, seed);
        selection.addMatching(pairs, beliefs::gain);
        selection.addGreedily(pairs, beliefs::gain);
        return Indices.filter(pairs, part::has);
    }
}
