package dev.shortlist.matching;

/** What stands behind each {@link Strategy}. The draft enforces the caps, so a method only has to choose. */
interface PlanningMethod {
    /** Adds interviews to an empty draft that has at least one candidate. */
    void fill(Planning planning, Draft draft);
}
