package dev.shortlist.matching;

/** What stands behind each {@link Strategy}. The draft enforces the caps, so a filler only has to choose. */
interface DraftFiller {
    /** Adds interviews to an empty draft that has at least one candidate. */
    void fill(Workspace workspace, Draft draft);
}
