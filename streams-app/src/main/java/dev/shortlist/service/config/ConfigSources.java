package dev.shortlist.service.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers keys from a properties file, then the environment, then flags. The later source wins. */
public final class ConfigSources {
    private static final String PREFIX = "SHORTLIST_";

    /** The command line's own variables, and those that Kubernetes adds for a Service called shortlist. */
    private static final Pattern NOT_OURS =
            Pattern.compile("CLASSPATH|DEBUG|PORT|(.*_)?(SERVICE_HOST|SERVICE_PORT(_.*)?|PORT_\\d+_(TCP|UDP).*)");

    private final Map<String, String> values = new HashMap<>();
    private final Map<String, String> origins = new HashMap<>();

    private ConfigSources() {}

    public static ServiceConfig read(@Nullable Path file, Map<String, String> environment, Map<String, String> flags) {
        ConfigSources sources = new ConfigSources();
        if (file != null) {
            load(file).forEach((key, value) -> sources.put(key, value, file + ": "));
        }
        environment.forEach((name, value) -> {
            if (name.startsWith(PREFIX)
                    && !NOT_OURS.matcher(name.substring(PREFIX.length())).matches()) {
                sources.put(keyOf(name), value, name + ": ");
            }
        });
        flags.forEach((key, value) -> sources.put(key, value, ""));
        return new ServiceConfig(sources.values, sources.origins);
    }

    private void put(String key, String value, String origin) {
        values.put(key, value.strip());
        origins.put(key, origin);
    }

    private static String keyOf(String variable) {
        String name = variable.substring(PREFIX.length()).toLowerCase(Locale.ROOT);
        String dotted = name.replace('_', '.');
        boolean passedThrough = dotted.startsWith(KnownKeys.KAFKA) || dotted.startsWith(KnownKeys.REGISTRY);
        return passedThrough ? dotted : name.replace('_', '-');
    }

    /** The keys of a properties file in UTF-8 or UTF-16, or a {@link ConfigurationException}. */
    public static Map<String, String> load(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean utf16 = bytes.length >= 2 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
            String text = (utf16 ? UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            Properties properties = new Properties();
            properties.load(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text));
            return properties.stringPropertyNames().stream()
                    .collect(
                            toMap(key -> key, key -> properties.getProperty(key).strip()));
        } catch (NoSuchFileException e) {
            throw new ConfigurationException(file + ": there is no such file.");
        } catch (CharacterCodingException e) {
            throw new ConfigurationException(file + ": the file is not UTF-8. Save it as UTF-8.");
        } catch (IOException e) {
            throw new ConfigurationException(file + ": the file cannot be read (" + e.getMessage() + ").");
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(file + ": a backslash starts a broken escape. Write a backslash twice.");
        }
    }
}
