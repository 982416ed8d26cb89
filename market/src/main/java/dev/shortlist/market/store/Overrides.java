package dev.shortlist.market.store;

import dev.shortlist.market.Command;
import dev.shortlist.market.settings.Setting;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A market's own settings, stored by key and as text. One that this version does not know is kept as it is. */
final class Overrides {
    private Overrides() {}

    /** Release 1.0.0 crashes on a key that it does not know, but refuses format 2 by name. */
    static int formatOf(Command.Configure configuration) {
        return configuration.unknown().isEmpty()
                        && configuration.overrides().keySet().stream().allMatch(Setting::isInFormat1)
                ? 1
                : 2;
    }

    static void write(Bytes.Writer out, Command.Configure configuration) {
        out.flag(configuration.paused());
        out.whole(configuration.overrides().size()
                + (long) configuration.unknown().size());
        new TreeMap<>(configuration.overrides())
                .forEach((setting, text) -> out.text(setting.key()).text(text));
        new TreeMap<>(configuration.unknown())
                .forEach((key, text) -> out.text(key).text(text));
    }

    static Command.Configure read(Bytes.Reader in, long timestamp) {
        boolean paused = in.flag();
        Map<Setting, String> overrides = new EnumMap<>(Setting.class);
        Map<String, String> unknown = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            String key = in.text();
            String text = in.text();
            Optional<Setting> known = Setting.named(key).filter(setting -> takes(setting, text));
            known.ifPresentOrElse(setting -> overrides.put(setting, text), () -> unknown.put(key, text));
        }
        return new Command.Configure(timestamp, paused, overrides, unknown);
    }

    /** A later version may have another strategy, or a wider range. */
    private static boolean takes(Setting setting, String text) {
        try {
            setting.check(text);
            return true;
        } catch (IllegalArgumentException notHere) {
            return false;
        }
    }
}
