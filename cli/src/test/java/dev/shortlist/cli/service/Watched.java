package dev.shortlist.cli.service;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Result;
import dev.shortlist.market.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One market, as a platform drives and sees it. */
record Watched(Platform platform, String id) {
    /** Loads pairs, each as its two ids and its weight, and waits until all are on the lists. */
    Watched open(Map<Setting, String> overrides, String... pairs) {
        configure(true, overrides);
        List<String[]> edges = Stream.of(pairs).map(pair -> pair.split(" ", -1)).toList();
        edges.forEach(edge ->
                platform.send(id, new Command.Edge(now(), edge[0], edge[1], Double.parseDouble(edge[2]), null)));
        configure(false, overrides);
        platform.until(
                "the lists",
                () -> edges.stream()
                        .allMatch(edge -> listOf(edge[0]).contains(edge[1])
                                && listOf(edge[1]).contains(edge[0])));
        return this;
    }

    void configure(boolean paused, Map<Setting, String> overrides) {
        send(at -> new Command.Configure(at, paused, overrides));
    }

    /** After all that was sent before it, and never in the same millisecond. */
    void send(LongFunction<Command> stamped) {
        platform.flush();
        long earlier = now();
        platform.until("the next millisecond", () -> now() > earlier);
        platform.send(id, stamped.apply(now()));
        platform.flush();
    }

    long pass(String freelancer, String employer) {
        return answer(freelancer, employer, Result.PASSED);
    }

    long answer(String freelancer, String employer, Result result) {
        long at = now();
        platform.send(id, new Command.Outcome(at, freelancer, employer, result, null));
        return at;
    }

    void tell(String freelancer, String employer, Result result) {
        send(at -> new Command.Outcome(at, freelancer, employer, result, null));
    }

    List<String> listOf(String person) {
        return platform.events(id, Event.ListChanged.class).stream()
                .filter(list -> list.id().equals(person))
                .reduce((earlier, later) -> later)
                .stream()
                .flatMap(list -> list.interviews().stream())
                .map(Event.Interview::counterpart)
                .toList();
    }

    Event.MatchChanged matchOf(String freelancer) {
        Supplier<Optional<Event.MatchChanged>> match = () -> platform.events(id, Event.MatchChanged.class).stream()
                .filter(each -> each.freelancer().equals(freelancer))
                .findFirst();
        platform.until("the match of " + freelancer, () -> match.get().isPresent());
        return match.get().orElseThrow();
    }

    private static long now() {
        return System.currentTimeMillis();
    }
}
