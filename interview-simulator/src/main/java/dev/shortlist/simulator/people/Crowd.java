package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.PairEvent;
import dev.shortlist.data.Person;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * The people of one market. They come and go, read their lists, and answer each interview that is still on them when
 * its time comes. Times are milliseconds since the run began. Not thread-safe.
 */
public final class Crowd {
    /** Told when an interview is offered, and once more when it is answered, expires or is withdrawn. */
    interface Witness {
        void saw(PairEvent.Kind kind, Offer offer, long now);
    }

    private record Answer(long at, long number, Offer offer, Result result) {}

    private final Truth truth;
    private final Attendance attendance;
    private final HostClock host;
    private final Witness witness;
    private final Noticeboard noticeboard = new Noticeboard(new Diary());
    private final NavigableSet<Answer> answers =
            new TreeSet<>(Comparator.comparingLong(Answer::at).thenComparingLong(Answer::number));
    /** The open interviews that have not been answered, each with the answer that is on its way if any is. */
    private final Map<Offer.Key, Optional<Answer>> unanswered = new HashMap<>();

    private long offers;

    Crowd(Truth truth, Attendance attendance, HostClock host, Witness witness) {
        this.truth = truth;
        this.attendance = attendance;
        this.host = host;
        this.witness = witness;
    }

    /** People who are replaced by newcomers when they leave, for ever, in constant memory. */
    public static Crowd endless(MarketData market, Behaviour behaviour, double defaultProbability, HostClock host) {
        return new Crowd(
                new Truth(market, behaviour, defaultProbability),
                new Turnover(market, behaviour),
                host,
                (kind, offer, now) -> {});
    }

    /** Shows someone their list. */
    public void see(Event.ListChanged list, long now) {
        noticeboard.replace(new Person(list.side(), list.id()), list.interviews(), now);
    }

    /** Sends what the people have done by now. */
    public void act(long now, Consumer<Command> platform) {
        comeAndGo(now, platform);
        answer(now, platform::accept);
    }

    void answer(long now, Consumer<Command.Outcome> platform) {
        while (nextAnswerAt() <= now) {
            Answer answer = answers.first();
            Offer offer = answer.offer;
            answers.remove(answer);
            unanswered.remove(offer.key());
            witness.saw(PairEvent.Kind.valueOf(answer.result.name()), offer, now);
            platform.accept(new Command.Outcome(answer.at, offer.freelancer(), offer.employer(), answer.result, null));
        }
    }

    void comeAndGo(long now, Consumer<Command> platform) {
        attendance.advance(now, platform);
    }

    long nextAnswerAt() {
        return answers.isEmpty() ? Times.NEVER : answers.first().at;
    }

    boolean hasOpenInterviews() {
        return noticeboard.hasOpenInterviews();
    }

    /** Notes each interview's answer down for its time, and strikes it out if the interview ends first. */
    private final class Diary implements Noticeboard.Reader {
        @Override
        public void begun(Offer offer, long now) {
            long at = now + truth.millisToAnswer(offer.freelancer(), offer.employer());
            long number = offers++;
            Optional<Answer> answer = truth.answer(offer.freelancer(), offer.employer(), offer.probability())
                    .map(result -> new Answer(at, number, offer, result));
            answer.ifPresent(answers::add);
            unanswered.put(offer.key(), answer);
            witness.saw(PairEvent.Kind.OFFERED, offer, now);
        }

        @Override
        public void ended(Offer offer, long now) {
            if (unanswered.containsKey(offer.key())) {
                unanswered.remove(offer.key()).ifPresent(answers::remove);
                boolean expired = host.timeAt(now) >= offer.expiresAt();
                witness.saw(expired ? PairEvent.Kind.EXPIRED : PairEvent.Kind.WITHDRAWN, offer, now);
            }
        }
    }
}
