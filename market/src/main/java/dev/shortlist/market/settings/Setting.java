package dev.shortlist.market.settings;

import dev.shortlist.matching.Strategy;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Everything that can be set for a market. Flags, configuration keys and overrides all take their names from here. New
 * settings go last.
 */
public enum Setting {
    CAP("5", "Interviews a person can have open at once, per unit of capacity."),
    FREELANCER_CAP(null, "The cap for freelancers, if it differs."),
    EMPLOYER_CAP(null, "The cap for employers, if it differs."),
    ROUND_BUDGET(null, "Interviews a person can be given in one round, per unit of capacity. The cap, unless set."),
    PROBABILITY("0.3", "The chance that an interview passes, for pairs that state none."),
    PLAN_INTERVAL("1m", "The least time between two plans."),
    ROUND_DURATION("7d", "How long after its first interviews a round closes at the latest."),
    INTERVIEW_TTL("5d", "How long an interview stays open without an outcome."),
    STRATEGY("sampler", "How interviews are chosen: " + strategies() + "."),
    REALIZATIONS(null, "Draws of the whole market behind a plan and its estimated share. By size, unless set."),
    EFFORT("1", "How hard the sampler works, as a multiple of the default."),
    TIME_BUDGET(null, "Time after which the sampler returns its best plan so far. Such a plan is not reproducible."),
    SEED("1", "The seed of every random choice."),
    MIN_GAIN(
            "0",
            "Skip an interview whose expected gain is under this fraction of probability x weight. In live mode, "
                    + Setting.LIVE_MIN_GAIN + " unless set."),
    RETENTION("30d", "How long removed pairs and people who left are remembered."),
    MODE("rounds", "When to hire: rounds, at each round's close; or live, as soon as waiting no longer pays."),
    MAX_WAIT("3d", "In live mode, the longest that a pass waits while both people have room."),
    PASS_TTL(
            null,
            "How long an unused pass is good for. For ever in rounds, and " + Setting.LIVE_PASS_TTL
                    + " in live mode, unless set.");

    /** No budget bounds a live market's interviews, so their worth has to. */
    private static final String LIVE_MIN_GAIN = "0.04";

    private static final String LIVE_PASS_TTL = "30d";

    private static final Duration LONGEST = Duration.ofDays(3650);

    private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final @Nullable String defaultText;
    private final String description;

    Setting(@Nullable String defaultText, String description) {
        this.defaultText = defaultText;
        this.description = description;
    }

    /** The name that users write, such as {@code round-budget}. */
    public String key() {
        return key;
    }

    public static Optional<Setting> named(String key) {
        return Arrays.stream(values()).filter(s -> s.key().equals(key)).findFirst();
    }

    public String description() {
        return description;
    }

    /** The default as a user would write it. Empty where the description says what happens instead. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    Optional<String> defaultText(Mode mode) {
        Map<Setting, String> own =
                mode == Mode.LIVE ? Map.of(MIN_GAIN, LIVE_MIN_GAIN, PASS_TTL, LIVE_PASS_TTL) : Map.of();
        return Optional.ofNullable(own.get(this)).or(this::defaultText);
    }

    /** Whether release 1.0.0 had this setting, and so can read a market that overrides it. */
    public boolean isInFormat1() {
        return compareTo(RETENTION) <= 0;
    }

    /** Throws an {@link IllegalArgumentException} fit to show a user, unless the text is a value of this setting. */
    public void check(String text) {
        parse(text);
    }

    Object parse(String text) {
        return switch (this) {
            case CAP, FREELANCER_CAP, EMPLOYER_CAP -> count(text, Limits.MAX_CAP);
            case ROUND_BUDGET, REALIZATIONS -> count(text, 100_000);
            case PROBABILITY, MIN_GAIN -> decimal(text, 0, 1);
            case EFFORT -> decimal(text, 0.01, 100);
            case PLAN_INTERVAL, MAX_WAIT -> duration(text, Duration.ZERO);
            case ROUND_DURATION, INTERVIEW_TTL, TIME_BUDGET, RETENTION, PASS_TTL ->
                duration(text, Duration.ofMillis(1));
            case STRATEGY -> strategy(text);
            case SEED -> whole(text);
            case MODE -> mode(text);
        };
    }

    private int count(String text, int most) {
        return (int) Limits.within(key(), (double) whole(text), 1, most);
    }

    private long whole(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw Limits.refusal(key(), Limits.quote(text), "a whole number");
        }
    }

    private double decimal(String text, double least, double most) {
        try {
            return Limits.within(key(), Double.parseDouble(text), least, most);
        } catch (NumberFormatException e) {
            throw Limits.refusal(key(), Limits.quote(text), "a number, such as 0.25");
        }
    }

    private Duration duration(String text, Duration least) {
        Duration duration = Durations.parse(key(), text);
        if (duration.compareTo(least) < 0 || duration.compareTo(LONGEST) > 0) {
            throw Limits.refusal(
                    key(), text.strip(), "between " + Durations.format(least) + " and " + Durations.format(LONGEST));
        }
        return duration;
    }

    private Strategy strategy(String text) {
        try {
            return Strategy.parse(text.strip());
        } catch (IllegalArgumentException e) {
            throw Limits.refusal(key(), Limits.quote(text), "one of " + strategies());
        }
    }

    private Mode mode(String text) {
        return Arrays.stream(Mode.values())
                .filter(mode -> mode.label().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> Limits.refusal(key(), Limits.quote(text), "rounds or live"));
    }

    private static String strategies() {
        return Arrays.stream(Strategy.values()).map(Strategy::label).collect(Collectors.joining(", "));
    }
}
