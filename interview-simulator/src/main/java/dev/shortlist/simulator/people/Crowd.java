package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.matching.Side;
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
    private final Attendance attendance;
    private final Map<String, Set<String>> employersOf = new HashMap<>();
    private final Queue<Command.Outcome> answers = new PriorityQueue<>(Comparator.comparingLong(Command::timestamp));

    Crowd(Truth truth, Attendance attendance) {
        this.truth = truth;
        this.attendance = attendance;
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
        attendance.advance(now, platform);
    }

    long nextAnswerAt() {
        return answers.isEmpty() ? Attendance.NEVER : answers.element().timestamp();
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
