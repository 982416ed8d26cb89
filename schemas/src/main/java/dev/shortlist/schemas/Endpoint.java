package dev.shortlist.schemas;

import static dev.shortlist.schemas.SerdeConfig.BASIC_SOURCE;
import static dev.shortlist.schemas.SerdeConfig.BEARER_SOURCE;
import static dev.shortlist.schemas.SerdeConfig.TOKEN;
import static dev.shortlist.schemas.SerdeConfig.URL;
import static dev.shortlist.schemas.SerdeConfig.USER_INFO;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.jspecify.annotations.Nullable;

/**
 * One address of the registry. Credentials are split off here, once, so that {@code url} is safe in any message. For
 * the same reason, no error in this class repeats a value.
 *
 * @param url without credentials or a final slash
 * @param authorization the value of the Authorization header
 */
record Endpoint(String url, @Nullable Password authorization) {
    // Not java.net.URI, which quotes its input in errors and refuses the underscores of container host names.
    private static final Pattern FORM = Pattern.compile("(?<scheme>(?i:https?)://)(?:(?<user>.*)@)?"
            + "(?<address>(?:[\\w.-]+|\\[[0-9a-fA-F:.]+])(?::(?<port>\\d{1,5}))?(?:/[\\w.~/:-]*?)??)/*");
    private static final Pattern HEADER_SAFE = Pattern.compile("[\\x21-\\x7E]+");
    private static final int MAX_PORT = 65_535;

    static List<Endpoint> all(AbstractConfig config) {
        String urls = config.getPassword(URL).value();
        if (urls.isEmpty()) {
            throw new ConfigException(URL + " is empty. Give the registry's address, as in http://localhost:8081.");
        }
        Password shared = sharedAuthorization(config);
        List<Endpoint> endpoints = new ArrayList<>();
        for (String url : urls.split(",", -1)) {
            String where = "Address " + (endpoints.size() + 1) + " in " + URL;
            Matcher parts = FORM.matcher(url.strip());
            if (!parts.matches() || (parts.group("port") != null && Integer.parseInt(parts.group("port")) > MAX_PORT)) {
                throw new ConfigException(where + " is not a URL such as http://localhost:8081 or https://host/path.");
            }
            String user = parts.group("user");
            if (user != null && shared != null) {
                throw new ConfigException(where + " holds credentials, but others are configured too. Keep one kind.");
            }
            Password authorization = user == null ? shared : basic(unescape(user, where), where);
            endpoints.add(new Endpoint(parts.group("scheme") + parts.group("address"), authorization));
        }
        return List.copyOf(endpoints);
    }

    /** Takes our credentials out of a server's words, which may repeat the request. */
    String redact(String message) {
        if (authorization == null) {
            return message;
        }
        String[] header = authorization.value().split(" ", 2);
        String redacted = message.replace(header[1], Password.HIDDEN);
        if (!header[0].equals("Basic")) {
            return redacted;
        }
        String password = new String(Base64.getDecoder().decode(header[1]), UTF_8).split(":", 2)[1];
        return password.isEmpty() ? redacted : redacted.replace(password, Password.HIDDEN);
    }

    private static @Nullable Password sharedAuthorization(AbstractConfig config) {
        Password userInfo = secret(config, USER_INFO);
        Password token = secret(config, TOKEN);
        checkSource(
                config,
                BASIC_SOURCE,
                userInfo == null ? "URL" : "USER_INFO",
                "USER_INFO with " + USER_INFO + ", or URL without it");
        checkSource(config, BEARER_SOURCE, token == null ? "" : "STATIC_TOKEN", "STATIC_TOKEN with " + TOKEN);
        if (token == null) {
            return userInfo == null ? null : basic(userInfo.value(), USER_INFO);
        }
        if (userInfo != null) {
            throw new ConfigException("Both " + USER_INFO + " and " + TOKEN + " are set. Keep one.");
        }
        if (!HEADER_SAFE.matcher(token.value()).matches()) {
            throw new ConfigException(TOKEN + " must be printable ASCII without spaces. Leave out the word Bearer.");
        }
        return new Password("Bearer " + token.value());
    }

    private static @Nullable Password secret(AbstractConfig config, String name) {
        Password secret = config.getPassword(name);
        return secret == null || secret.value().isEmpty() ? null : secret;
    }

    private static void checkSource(AbstractConfig config, String name, String implied, String supported) {
        String source = config.getString(name);
        if (source != null && !source.isEmpty() && !source.equals(implied)) {
            throw new ConfigException(name + " does not fit the credentials given. It can be " + supported + ".");
        }
    }

    private static String unescape(String userInfo, String where) {
        try {
            return URLDecoder.decode(userInfo.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new ConfigException(where + " has a bad escape in its credentials. Write a percent sign as %25.");
        }
    }

    private static Password basic(String userInfo, String where) {
        if (userInfo.indexOf(':') < 0) {
            throw new ConfigException(where + " must give its credentials as user:password.");
        }
        return new Password("Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8)));
    }
}
