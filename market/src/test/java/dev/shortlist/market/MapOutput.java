package dev.shortlist.market;

import dev.shortlist.market.host.Market;
import dev.shortlist.market.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Keeps a market's entries in a map, from which it can be restored as after a crash. */
final class MapOutput implements Output {
    final Map<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
    final List<Occurrence> occurrences = new ArrayList<>();
    private final Consumer<Event> subscriber;

    MapOutput(Consumer<Event> subscriber) {
        this.subscriber = subscriber;
    }

    Market restore(Settings defaults, long now) {
        return Market.restore(entries.entrySet().iterator(), defaults, this, now);
    }

    @Override
    public void store(byte[] key, byte[] value) {
        if (value == null) {
            entries.remove(key);
        } else {
            entries.put(key, value);
        }
    }

    @Override
    public void publish(Event event) {
        subscriber.accept(event);
    }

    @Override
    public void count(Occurrence occurrence) {
        occurrences.add(occurrence);
    }
}
