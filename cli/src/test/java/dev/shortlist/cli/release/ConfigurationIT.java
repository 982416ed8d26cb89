package dev.shortlist.cli.release;

import dev.shortlist.cli.testing.AgainstEachRelease;
import dev.shortlist.cli.testing.Promises;
import dev.shortlist.cli.testing.Version;
import dev.shortlist.schemas.AvroSerde;
import dev.shortlist.service.config.Option;
import dev.shortlist.service.config.ServiceConfig;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Map;

/** A release's configuration file still means the same. No command prints the keys, so its own classes are asked. */
class ConfigurationIT {
    @AgainstEachRelease
    void everyKeyIsStillKnownAndKeepsItsDefault(Version release) throws Exception {
        Promises.assertKept(
                release,
                ConfigurationIT::observe,
                "key max-pairs",
                "key round-budget",
                "key registry.basic.auth.user.info",
                "default.http.port = 8080",
                "default.settings.cap = 5");
    }

    private static void observe(Version version, Promises promises) throws IOException, ReflectiveOperationException {
        try (var classes = version.classes()) {
            Class<?> config = classes.loadClass(ServiceConfig.class.getName());
            Object defaults = config.getMethod("of", Map.class).invoke(null, Map.of());
            for (Method getter : config.getDeclaredMethods()) {
                if (Modifier.isPublic(getter.getModifiers()) && getter.getParameterCount() == 0) {
                    addDefault("default." + getter.getName(), getter.invoke(defaults), promises);
                }
            }

            String setting = call(defaults, "settings").getClass().getPackageName() + ".Setting";
            for (String keys : new String[] {Option.class.getName(), setting}) {
                for (Object constant : classes.loadClass(keys).getEnumConstants()) {
                    promises.add("key " + call(constant, "key"));
                }
            }
            Method serdeKeys = classes.loadClass(AvroSerde.class.getName()).getMethod("propertyNames");
            ((Collection<?>) serdeKeys.invoke(null)).forEach(name -> promises.add("key registry." + name));
        }
    }

    private static void addDefault(String path, Object value, Promises promises) throws ReflectiveOperationException {
        if (value.getClass().getSimpleName().equals("Settings")) {
            addDefault(path, call(value, "asText"), promises);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, text) -> promises.add(path + "." + key + " = " + text));
        } else if (value instanceof Record) {
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                addDefault(path + "." + part.getName(), call(value, part.getName()), promises);
            }
        } else {
            promises.add(path + " = " + value);
        }
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }
}
