package dev.shortlist.market.state;

import dev.shortlist.market.Command;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** The commands that are held back, first in and first out. */
public final class Inbox {
    private final Changes changes;
    private final Deque<HeldCommand> held = new ArrayDeque<>();

    Inbox(Changes changes) {
        this.changes = changes;
    }

    public boolean isEmpty() {
        return held.isEmpty();
    }

    public void hold(Command command) {
        held.add(new HeldCommand(held.isEmpty() ? 0 : held.getLast().sequence() + 1, command));
        changes.note(held.getLast(), true);
    }

    public Command take() {
        HeldCommand first = held.remove();
        changes.note(first, false);
        return first.command();
    }

    public void restore(List<HeldCommand> stored) {
        stored.stream().sorted(Comparator.comparingLong(HeldCommand::sequence)).forEachOrdered(held::add);
    }
}
