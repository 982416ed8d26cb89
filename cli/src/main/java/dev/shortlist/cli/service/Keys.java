package dev.shortlist.cli.service;

import dev.shortlist.cli.flags.SettingFlags;
import dev.shortlist.cluster.LocalCluster;
import dev.shortlist.service.config.Option;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keys of the configuration that a command sets. A flag that was not given sets none. */
final class Keys {
    private final Map<String, String> values = new HashMap<>();

    Keys with(Option option, @Nullable Object value) {
        if (value != null) {
            values.put(option.key(), value.toString());
        }
        return this;
    }

    Keys with(SettingFlags settings) {
        settings.overrides().forEach((setting, text) -> values.put(setting.key(), text));
        return this;
    }

    Keys on(LocalCluster cluster, Path dataDir) {
        return with(Option.BOOTSTRAP_SERVERS, cluster.bootstrapServers())
                .with(Option.SCHEMA_REGISTRY_URL, cluster.registryUrl())
                .with(Option.STATE_DIR, dataDir.resolve("state"));
    }

    Map<String, String> asMap() {
        return Map.copyOf(values);
    }
}
