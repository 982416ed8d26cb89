package dev.shortlist.market.testing;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Result;
import dev.shortlist.market.settings.Mode;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** What the platform of a small, unruly market says: arrivals, departures, repeats, and settings that keep changing. */
final class RandomCommands {
    static final int PEOPLE = 6;

    /** The last draws an empty plan now and then, so nothing can be said about how soon it gets anywhere. */
    private static final List<String> STRATEGIES = List.of("greedy", "top-k", "repeated-matching", "sampler", "paper");

    private final Random random;
    private final List<Mode> modes;
    private final double platformEvents;
    private final boolean passesLapse;
    private final List<Command> sent = new ArrayList<>();
    private final List<Command.Edge> edges = new ArrayList<>();
    private final List<List<String>> offered = new ArrayList<>();
    private final List<List<String>> matched = new ArrayList<>();

    private int newcomers;

    RandomCommands(Random random) {
        this.random = random;
        platformEvents = pick(List.of(0.0, 0.0, 0.05, 0.3));
        passesLapse = platformEvents > 0 && random.nextInt(4) == 0;
        modes = pick(List.of(List.of(Mode.ROUNDS), List.of(Mode.LIVE), List.of(Mode.values())));
    }

    /** The same ids on both sides, which must not be confused. */
    static String id(int person) {
        return "p/" + person;
    }

    /** Whether the pair is of the few people who keep coming back, and not of newcomers. */
    static boolean isRegular(Command.AboutPair pair) {
        return pair.freelancer().startsWith("p/");
    }

    void see(Event event) {
        if (event instanceof Event.ListChanged list && list.side() == Side.FREELANCER) {
            list.interviews().forEach(interview -> offered.add(List.of(list.id(), interview.counterpart())));
        } else if (event instanceof Event.MatchChanged match && !match.released()) {
            matched.add(List.of(match.freelancer(), match.employer()));
        }
    }

    int matches() {
        return matched.size();
    }

    Command any(long now) {
        Command command = draw(now);
        sent.add(command);
        return command;
    }

    private Command draw(long now) {
        if (random.nextDouble() < platformEvents) {
            return platformEvent(now);
        }
        int kind = random.nextInt(100);
        if (kind < 43) {
            return answer(now);
        } else if (kind < 48) {
            return outcome(
                    List.of(),
                    random.nextBoolean()
                            ? null
                            : pick(Stream.of(Result.values())
                                    .filter(Result::isInFormat1)
                                    .toList()),
                    now);
        } else if (kind < 55) {
            return outcome(matched, random.nextInt(4) == 0 ? Result.FAILED : Result.RELEASED, now);
        } else if (kind < 70) {
            return edge(now);
        } else if (kind < 74) {
            return new Command.RemoveEdge(stamp(now), person(), person());
        } else if (kind < 86) {
            return participant(now);
        }
        return kind < 91 || sent.isEmpty()
                ? new Command.Configure(stamp(now), random.nextInt(6) == 0, overrides(STRATEGIES))
                : pick(random.nextBoolean() ? sent : edges);
    }

    Command edge(long now) {
        Double probability = random.nextInt(3) == 0 ? null : Double.valueOf(random.nextInt(9) / 8.0);
        edges.add(new Command.Edge(stamp(now), person(), person(), random.nextInt(12) / 2.0, probability));
        return edges.get(edges.size() - 1);
    }

    /** A pair that was sent before, a hair's breadth heavier. */
    Command reweighting(long now) {
        Command.Edge edge = pick(edges);
        double weight = edge.weight() * (1 + (1 + random.nextInt(8)) / 1024.0);
        return new Command.Edge(now, edge.freelancer(), edge.employer(), weight, edge.probability());
    }

    Command answer(long now) {
        return outcome(offered, pick(List.of(Result.PASSED, Result.PASSED, Result.FAILED, Result.DECLINED)), now);
    }

    /** Two newcomers, who had met before the market heard of them. */
    List<Command> unrecommendedPass(long now) {
        String id = "newcomer " + newcomers++;
        return List.of(new Command.Outcome(now, id, id, Result.PASSED, null), new Command.Edge(now, id, id, 1, null));
    }

    /** Hires and endings that the platform reports, bookings, blocks, bans and erasures. */
    private Command platformEvent(long now) {
        int kind = random.nextInt(20);
        Side side = pick(List.of(Side.values()));
        if (kind < 3) {
            return outcome(random.nextBoolean() ? offered : matched, Result.HIRED, now);
        } else if (kind < 7) {
            return outcome(matched, Result.COMPLETED, now);
        } else if (kind < 10) {
            return outcome(offered, Result.SCHEDULED, now);
        } else if (kind < 13) {
            return outcome(offered, Result.BLOCKED, now);
        } else if (kind < 16) {
            return outcome(random.nextBoolean() ? offered : matched, Result.REOPENED, now);
        } else if (kind < 19) {
            return new Command.Participant(stamp(now), side, person(), 1, null, true, null, random.nextInt(3) > 0);
        }
        return new Command.Erase(stamp(now), side, person(), random.nextInt(4) == 0 ? Boolean.TRUE : null);
    }

    /** Usually for one of the latest of {@code among}. */
    private Command outcome(List<List<String>> among, Result result, long now) {
        List<String> pair = among.isEmpty()
                ? List.of(person(), person())
                : pick(among.subList(Math.max(0, among.size() - 12), among.size()));
        Double weight = random.nextInt(6) == 0 ? Double.valueOf(random.nextInt(9)) : null;
        return new Command.Outcome(stamp(now), pair.get(0), pair.get(1), result, weight, now + random.nextInt(30_000));
    }

    private Command participant(long now) {
        Side side = pick(List.of(Side.values()));
        if (random.nextInt(3) == 0) {
            return Command.Participant.leaving(stamp(now), side, person());
        }
        Integer cap = random.nextInt(3) == 0 ? Integer.valueOf(random.nextInt(4)) : null;
        Long until = random.nextInt(3) == 0 ? Long.valueOf(now + random.nextInt(30_000) - 2_000) : null;
        return new Command.Participant(stamp(now), side, person(), random.nextInt(4), cap, true, until);
    }

    String mode() {
        return pick(modes).label();
    }

    Map<Setting, String> dependableOverrides() {
        return overrides(STRATEGIES.subList(0, STRATEGIES.size() - 1));
    }

    private Map<Setting, String> overrides(List<String> strategies) {
        Map<Setting, String> overrides = new EnumMap<>(Setting.class);
        for (Setting setting : List.of(Setting.CAP, Setting.EMPLOYER_CAP, Setting.ROUND_BUDGET)) {
            if (random.nextBoolean()) {
                overrides.put(setting, Integer.toString(1 + random.nextInt(3)));
            }
        }
        overrides.put(Setting.STRATEGY, pick(strategies));
        overrides.put(Setting.EFFORT, "0.01");
        overrides.put(Setting.REALIZATIONS, "4");
        overrides.put(Setting.MIN_GAIN, pick(List.of("0", "0", "0.5")));
        overrides.put(Setting.PROBABILITY, pick(List.of("0.5", "0.5", "0.25", "0.75", "0")));
        overrides.put(Setting.ROUND_DURATION, pick(List.of("15s", "15s", "3s", "10m")));
        overrides.put(Setting.MODE, mode());
        overrides.put(Setting.MAX_WAIT, pick(List.of("6s", "6s", "0s", "1m")));
        overrides.put(Setting.PLAN_INTERVAL, pick(List.of("1s", "1s", "3s")));
        if (passesLapse) {
            overrides.put(Setting.PASS_TTL, "10s");
        }
        return overrides;
    }

    /** One record in five was held up on its way, and one in ten comes from a clock that is ahead. */
    private long stamp(long now) {
        int luck = random.nextInt(10);
        return luck < 2 ? now - random.nextInt(10_000) : luck < 3 ? now + random.nextInt(600_000) : now;
    }

    private String person() {
        return id(random.nextInt(PEOPLE));
    }

    private <T> T pick(List<? extends T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
