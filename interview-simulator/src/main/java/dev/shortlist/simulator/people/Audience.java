package dev.shortlist.simulator.people;

import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import java.util.List;

/** Someone who follows a market, and hears of the part of what it publishes that they care about. */
public interface Audience {
    /** A person's whole list. That of someone who has left is empty, and of round 0. */
    default void listed(Event.ListChanged list) {}

    default void hired(Event.MatchChanged hire) {}

    default void reported(Report report) {}

    /** Releases go unheard: people know of those that they asked for, and any other shows only that they were forgotten. */
    static void tell(Event event, Audience audience) {
        event.accept(new Event.Visitor<Runnable>() {
                    @Override
                    public Runnable listChanged(Event.ListChanged list) {
                        return () -> audience.listed(list);
                    }

                    @Override
                    public Runnable listRemoved(Event.ListRemoved list) {
                        return listChanged(new Event.ListChanged(list.side(), list.id(), 0, List.of()));
                    }

                    @Override
                    public Runnable matchChanged(Event.MatchChanged match) {
                        return match.released() ? () -> {} : () -> audience.hired(match);
                    }

                    @Override
                    public Runnable matchRemoved(Event.MatchRemoved match) {
                        return () -> {};
                    }

                    @Override
                    public Runnable report(Report report) {
                        return () -> audience.reported(report);
                    }
                })
                .run();
    }
}
