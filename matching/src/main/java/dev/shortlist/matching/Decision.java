package dev.shortlist.matching;

import java.util.List;

/**
 * What a {@link LivePlanner} wants done now. Carry out the hires first: the interviews may use slots that they free.
 *
 * @param hires the passes to hire. The other pairs of anyone whom they fill are over
 * @param interviews the interviews to offer
 */
public record Decision(List<Matching.Pair> hires, List<Interview> interviews) {
    /** Copies the lists. */
    public Decision {
        hires = List.copyOf(hires);
        interviews = List.copyOf(interviews);
    }
}
