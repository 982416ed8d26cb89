package dev.shortlist.cli.flags;

import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/**
 * A flag for each market setting that a command uses, under the setting's own name:
 *
 * <pre>{@code @Mixin private SettingFlags settings = SettingFlags.allBut(Setting.RETENTION);}</pre>
 */
public final class SettingFlags {
    private final Set<Setting> offered;
    private final Map<Setting, OptionSpec> options = new EnumMap<>(Setting.class);

    private SettingFlags(Set<Setting> offered) {
        this.offered = offered;
    }

    public static SettingFlags all() {
        return allBut();
    }

    public static SettingFlags allBut(Setting... unused) {
        Set<Setting> offered = EnumSet.allOf(Setting.class);
        Arrays.stream(unused).forEach(offered::remove);
        return new SettingFlags(offered);
    }

    public static SettingFlags of(Setting first, Setting... others) {
        return new SettingFlags(EnumSet.of(first, others));
    }

    /** The settings that the user gave, already checked. */
    public Map<Setting, String> overrides() {
        Map<Setting, String> given = new EnumMap<>(Setting.class);
        options.forEach((setting, option) -> {
            String text = option.getValue();
            if (text != null) {
                given.put(setting, text);
            }
        });
        return given;
    }

    /** The defaults, with what the user gave. */
    public Settings settings() {
        return Settings.DEFAULTS.with(overrides());
    }

    @Spec
    void addTo(CommandSpec mixin) {
        for (Setting setting : offered) {
            OptionSpec option = OptionSpec.builder("--" + setting.key())
                    .type(String.class)
                    .paramLabel(label(setting))
                    .description(setting.description()
                            + setting.defaultText()
                                    .map(text -> " Default: " + text + ".")
                                    .orElse(""))
                    .converters(text -> checked(setting, text))
                    .build();
            options.put(setting, option);
            mixin.addOption(option);
        }
    }

    private static String checked(Setting setting, String text) {
        try {
            Settings.DEFAULTS.with(setting, text);
            return text;
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static String label(Setting setting) {
        return switch (setting) {
            case CAP, FREELANCER_CAP, EMPLOYER_CAP, ROUND_BUDGET, REALIZATIONS, SEED -> "N";
            case PROBABILITY, EFFORT, MIN_GAIN -> "X";
            case PLAN_INTERVAL, ROUND_DURATION, INTERVIEW_TTL, TIME_BUDGET, RETENTION, MAX_WAIT, PASS_TTL -> "TIME";
            case STRATEGY, MODE -> "NAME";
        };
    }
}
