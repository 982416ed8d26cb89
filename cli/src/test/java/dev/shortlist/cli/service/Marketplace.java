package dev.shortlist.cli.service;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Result;
import dev.shortlist.market.settings.Mode;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.testing.Verifier;
import dev.shortlist.matching.Side;
import dev.shortlist.service.testing.Wire;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Markets whose people answer every interview, and a record of what was sent in which round. No round closes while an
 * interview is open, so that record orders inputs and outputs well enough for the {@link Verifier}.
 */
final class Marketplace {
    private static final class Book {
        final Map<Integer, List<Command>> sentInRound = new HashMap<>();
        final Set<List<String>> answered = new HashSet<>();
        Map<Setting, String> overrides;
        Report latest;
        int activeFromRound = 1;
        boolean silent;
    }

    private final Platform platform;
    private final Map<String, Book> books = new HashMap<>();
    private final Random random = new Random(1);

    Marketplace(Platform platform) {
        this.platform = platform;
        platform.onEachEvent(this::hear);
    }

    /** Opens a market in which each freelancer has {@code degree} employers nearby. */
    void open(String market, int peopleASide, int degree, Map<Setting, String> overrides, boolean silent) {
        Book book = new Book();
        book.overrides = overrides;
        book.silent = silent;
        books.put(market, book);
        List<Command> load = new ArrayList<>();
        for (int person = 0; person < peopleASide; person++) {
            if (person % 25 == 0) {
                load.add(new Command.Participant(now(), Side.EMPLOYER, "e" + person, 2, null, true));
            }
            for (int step = 0; step < degree; step++) {
                String employer = "e" + (person + step * step) % peopleASide;
                load.add(new Command.Edge(now(), "f" + person, employer, 1 + random.nextInt(9), 0.6));
            }
        }
        whilePaused(market, 0, load);
    }

    /** Ends a few matches of a market that has come to rest, and adds a pair so that another round surely follows. */
    void release(String market) {
        Book book = books.get(market);
        book.activeFromRound = book.latest.round() + 1;
        List<Command> commands = new ArrayList<>(List.of(new Command.Edge(now(), "newcomer", "new job", 1, null)));
        platform.events(market, Event.MatchChanged.class).stream()
                .limit(10)
                .forEach(match -> commands.add(
                        new Command.Outcome(now(), match.freelancer(), match.employer(), Result.RELEASED, null)));
        whilePaused(market, book.activeFromRound, commands);
    }

    private void whilePaused(String market, int round, List<Command> commands) {
        Map<Setting, String> overrides = books.get(market).overrides;
        long pausedAt = now();
        send(market, round, new Command.Configure(pausedAt, true, overrides));
        platform.flush();
        commands.forEach(command -> send(market, round, command));
        platform.flush();
        send(market, round, new Command.Configure(Math.max(now(), pausedAt + 1), false, overrides));
        platform.flush();
    }

    /** Has a silent market's people answer what they were offered, and all that comes. */
    void speak(String market) {
        books.get(market).silent = false;
        platform.published(market).stream()
                .filter(each -> each.event() instanceof Event.ListChanged)
                .forEach(this::hear);
        platform.flush();
    }

    /** Has a silent market's people answer about this many interviews, and leave the rest open. */
    void answerSome(String market, int interviews) {
        Book book = books.get(market);
        int enough = book.answered.size() + interviews;
        for (Event.ListChanged list : platform.events(market, Event.ListChanged.class)) {
            if (book.answered.size() < enough) {
                answerAll(market, list);
            }
        }
        platform.flush();
    }

    private void hear(Wire.Published published) {
        Book book = books.get(published.market());
        if (book == null) {
            return;
        }
        if (published.event() instanceof Report report) {
            book.latest = report;
        } else if (published.event() instanceof Event.ListChanged list && !book.silent) {
            answerAll(published.market(), list);
        }
    }

    private void answerAll(String market, Event.ListChanged list) {
        if (list.side() == Side.FREELANCER) {
            for (Event.Interview interview : list.interviews()) {
                if (books.get(market).answered.add(List.of(list.id(), interview.counterpart()))) {
                    answer(market, list, interview.counterpart());
                }
            }
        }
    }

    private void answer(String market, Event.ListChanged list, String employer) {
        int luck = random.nextInt(20);
        Result result = luck < 14 ? Result.PASSED : luck < 19 ? Result.FAILED : Result.DECLINED;
        Command outcome = new Command.Outcome(now(), list.id(), employer, result, null);
        for (int copies = random.nextInt(20) == 0 ? 2 : 1; copies > 0; copies--) {
            send(market, list.round(), outcome);
        }
    }

    private void send(String market, int round, Command command) {
        books.get(market)
                .sentInRound
                .computeIfAbsent(round, key -> new ArrayList<>())
                .add(command);
        platform.send(market, command);
    }

    Set<String> markets() {
        return books.keySet();
    }

    boolean isAtRest() {
        return markets().stream().allMatch(this::isAtRest);
    }

    boolean isAtRest(String market) {
        Book book = books.get(market);
        return book.latest != null
                && book.latest.kind() == Report.Kind.CLOSED
                && book.latest.round() >= book.activeFromRound
                && book.latest.pairsLeft() + book.latest.openInterviews() == 0;
    }

    /** Verifies all that the market published, and returns the number of its matches. */
    long verify(String market) {
        Book book = books.get(market);
        Verifier verifier = new Verifier(Settings.DEFAULTS);
        List<Wire.Published> outputs =
                platform.published(market).stream().sorted(Wire.IN_ORDER).toList();
        book.sentInRound.get(0).forEach(verifier::sent);
        for (int round = 1; round <= book.latest.round(); round++) {
            // A live market's round ends whatever is under way, so only its load is known to have been applied.
            if (round == 1 || !Mode.LIVE.label().equals(book.overrides.get(Setting.MODE))) {
                verifier.caughtUp();
            }
            book.sentInRound.getOrDefault(round, List.of()).forEach(verifier::sent);
            for (Wire.Published output : outputs) {
                // A release has no round of its own. The time is 0, since no interview may expire here.
                if (output.round() == round || (output.round() == 0 && round == book.activeFromRound)) {
                    verifier.published(output.event(), 0);
                }
            }
            verifier.committed();
        }
        verifier.idle();
        return platform.events(market, Event.MatchChanged.class).stream()
                .filter(match -> !match.released())
                .count();
    }

    private static long now() {
        return System.currentTimeMillis();
    }
}
