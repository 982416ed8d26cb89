package dev.shortlist.simulator.people;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.matching.Side;
import dev.shortlist.simulator.MarketData;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The people of one market. They come and go, read their lists, and answer each interview that is still on them when
 * its time comes. Times are milliseconds since the run began. Not thread-safe.
 */
public final class Crowd {

    private final Truth truth;
    private final Traffic traffic;
    private final Map<String, Set<String>> employersOf = new HashMap<>();
    private final Queue<Command.Outcome> answers = new PriorityQueue<>(Comparator.comparingLong(Command::timestamp));

    Crowd(Truth truth, Traffic traffic) {
        this.truth = truth;
        this.traffic = traffic;
    }

    /** People who are replaced by newcomers when they leave, for ever, in constant memory. */
    public static Crowd endless(MarketData market, Behaviour behaviour, double defaultProbability) {
        return new Crowd(new Truth(market, behaviour, defaultProbability), new Turnover(market, behaviour));
    }

    /** Lets the people see what the market has published. */
    public void see(Event event, long now) {
        // An interview is on both lists or on neither, so the freelancer's is enough to arrange it.
        if (event instanceof Event.ListChanged list && list.side() == Side.FREELANCER) {
            arrange(list.id(), list.interviews(), now);
        } else if (event instanceof Event.ListRemoved list && list.side() == Side.FREELANCER) {
            employersOf.remove(list.id());
        }
    }

    /** Sends what the people have done by now. */
    public void act(long now, Consumer<Command> platform) {
        comeAndGo(now, platform);
        while (nextAnswerAt() <= now) {
            Command.Outcome answer = answers.remove();
            if (employersOf.getOrDefault(answer.freelancer(), Set.of()).contains(answer.employer())) {
                platform.accept(answer);
            }
        }
    }

    void comeAndGo(long now, Consumer<Command> platform) {
        traffic.advance(now, platform);
    }

    long nextAnswerAt() {
        return answers.isEmpty() ? Traffic.NEVER : answers.element().timestamp();
    }

    private void arrange(String freelancer, List<Event.Interview> list, long now) {
        Set<String> before = employersOf.getOrDefault(freelancer, Set.of());
        for (Event.Interview interview : list) {
            String employer = interview.counterpart();
            if (!before.contains(employer)) {
                long at = now + truth.millisToAnswer(freelancer, employer);
                truth.answer(freelancer, employer, interview.probability())
                        .ifPresent(result -> answers.add(new Command.Outcome(at, freelancer, employer, result, null)));
            }
        }
        employersOf.put(
                freelancer, list.stream().map(Event.Interview::counterpart).collect(Collectors.toSet()));
    }
}
