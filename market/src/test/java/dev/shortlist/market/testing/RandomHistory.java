package dev.shortlist.market.testing;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Result;
import dev.shortlist.market.Setting;
import dev.shortlist.market.Settings;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A seeded life of a small, unruly market: arrivals, departures, repeats, stale records and changing caps. */
public final class RandomHistory {
    public static final long START = 1_700_000_000_000L;
    public static final Settings DEFAULTS = Settings.DEFAULTS.with(Map.of(
            Setting.CAP,
            "2",
            Setting.PROBABILITY,
            "0.5",
            Setting.PLAN_INTERVAL,
            "1s",
            Setting.INTERVIEW_TTL,
            "20s",
            Setting.ROUND_DURATION,
            "15s",
            Setting.STRATEGY,
            "greedy"));

    private static final int STEPS = 150;
    private static final int PEOPLE = 6;
    private static final List<String> STRATEGIES = List.of("greedy", "top-k", "repeated-matching", "paper", "sampler");

    /** Something that runs a market. It gives what is published to {@link RandomHistory#published}. */
    public interface Host {
        void send(Command command, long now);

        /** Does some of what is due, or all of it if {@code thoroughly}. */
        void work(long now, boolean thoroughly);

        /** Whether everything sent has been applied. */
        boolean isCaughtUp();

        boolean isIdle();
    }

    private final long seed;
    private final Random random;
    private final Verifier verifier = new Verifier(DEFAULTS);
    private final List<Command> sent = new ArrayList<>();
    private final List<List<String>> offered = new ArrayList<>();
    private final List<List<String>> matched = new ArrayList<>();
    private long now = START;

    public RandomHistory(long seed) {
        this.seed = seed;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Plays the history to its end, and returns how many matches were made. */
    public int play(Host host) {
        try {
            for (int step = 0; step < STEPS; step++) {
                if (random.nextInt(3) == 0) {
                    now += random.nextInt(10) == 0 ? random.nextInt(20_000) : random.nextInt(1_500);
                    host.work(now, false);
                } else {
                    send(host, step < 25 ? edge() : command());
                }
                check(host);
            }
            send(host, new Command.Configure(now, false, Map.of()));
            for (int round = 0; !host.isIdle(); round++) {
                if (round > 100) {
                    throw new AssertionError("the market never comes to rest");
                }
                now += 21_000;
                host.work(now, true);
                check(host);
            }
            verifier.idle();
            return matched.size();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("Seed " + seed + ", after " + sent.size() + " commands: " + e.getMessage(), e);
        }
    }

    public void published(Event event) {
        verifier.published(event, now);
        if (event instanceof Event.ListChanged list && list.side() == Side.FREELANCER) {
            list.interviews().forEach(interview -> offered.add(List.of(list.id(), interview.counterpart())));
        } else if (event instanceof Event.MatchChanged match && !match.released()) {
            matched.add(List.of(match.freelancer(), match.employer()));
        }
    }

    public void committed() {
        verifier.committed();
    }

    private void check(Host host) {
        if (host.isCaughtUp()) {
            verifier.caughtUp();
        }
    }

    private void send(Host host, Command command) {
        sent.add(command);
        verifier.sent(command);
        host.send(command, now);
    }

    private Command command() {
        int kind = random.nextInt(100);
        if (kind < 45) {
            return outcome(offered, pick(List.of(Result.PASSED, Result.PASSED, Result.FAILED, Result.DECLINED)));
        } else if (kind < 50) {
            return outcome(List.of(), random.nextBoolean() ? null : pick(List.of(Result.values())));
        } else if (kind < 57) {
            return outcome(matched, random.nextInt(4) == 0 ? Result.FAILED : Result.RELEASED);
        } else if (kind < 72) {
            return edge();
        } else if (kind < 76) {
            return new Command.RemoveEdge(timestamp(), person(), person());
        } else if (kind < 86) {
            return participant();
        }
        return kind < 91 ? configuration() : pick(sent);
    }

    private Command edge() {
        Double probability = random.nextInt(3) == 0 ? null : Double.valueOf(random.nextInt(9) / 8.0);
        return new Command.Edge(timestamp(), person(), person(), random.nextInt(12) / 2.0, probability);
    }

    /** Usually for one of the latest of {@code among}. */
    private Command outcome(List<List<String>> among, Result result) {
        List<String> pair = among.isEmpty()
                ? List.of(person(), person())
                : pick(among.subList(Math.max(0, among.size() - 12), among.size()));
        Double weight = random.nextInt(6) == 0 ? Double.valueOf(random.nextInt(9)) : null;
        return new Command.Outcome(timestamp(), pair.get(0), pair.get(1), result, weight);
    }

    private Command participant() {
        Side side = pick(List.of(Side.values()));
        if (random.nextInt(4) == 0) {
            return Command.Participant.leaving(timestamp(), side, person());
        }
        Integer cap = random.nextInt(3) == 0 ? Integer.valueOf(random.nextInt(4)) : null;
        return new Command.Participant(timestamp(), side, person(), random.nextInt(4), cap, true);
    }

    private Command configuration() {
        Map<Setting, String> overrides = new EnumMap<>(Setting.class);
        for (Setting setting : List.of(Setting.CAP, Setting.EMPLOYER_CAP, Setting.ROUND_BUDGET)) {
            if (random.nextBoolean()) {
                overrides.put(setting, Integer.toString(1 + random.nextInt(3)));
            }
        }
        overrides.put(Setting.STRATEGY, pick(STRATEGIES));
        overrides.put(Setting.EFFORT, "0.01");
        overrides.put(Setting.MIN_GAIN, pick(List.of("0", "0", "0.5")));
        return new Command.Configure(timestamp(), random.nextInt(6) == 0, overrides);
    }

    /** One record in five was held up on its way. */
    private long timestamp() {
        return random.nextInt(5) == 0 ? now - random.nextInt(10_000) : now;
    }

    /** The same ids on both sides, which must not be confused. */
    private String person() {
        return "p/" + random.nextInt(PEOPLE);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
