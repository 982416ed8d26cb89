package dev.shortlist.data.file;

import dev.shortlist.data.PairEvent;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Writes events files: CSV with a row for each thing that happened to a pair in a run. */
public final class EventsFile {
    private EventsFile() {}

    /** Writes the events by time, and those of one instant in the order given. */
    public static void write(Stream<PairEvent> events, Appendable out) {
        var csv = new CsvWriter(out, List.of("time", "market", "event", "freelancer", "employer", "weight"));
        events.sorted(Comparator.comparingLong(PairEvent::time))
                .forEachOrdered(event -> csv.row(
                        Instant.ofEpochMilli(event.time()),
                        event.market(),
                        event.kind(),
                        event.freelancer(),
                        event.employer(),
                        event.weight()));
    }
}
