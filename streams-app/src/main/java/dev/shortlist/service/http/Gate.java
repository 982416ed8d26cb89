package dev.shortlist.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.service.config.HttpConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides who gets in. The token comes as a bearer token or, so that a browser can ask for it, as a password. */
final class Gate implements Handler {
    private static final Set<String> OPEN = Set.of(HealthRoutes.LIVE, HealthRoutes.READY);
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

    private final HttpConfig config;

    Gate(HttpConfig config) {
        this.config = config;
    }

    @Override
    public void handle(Context request) {
        request.header("Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Cache-Control", "no-store");
        if (OPEN.contains(request.path())) {
            return;
        }
        if (config.localNamesOnly() && !isOurs(Objects.requireNonNullElse(request.host(), ""), request.port())) {
            throw new ApiException(
                    HttpStatus.FORBIDDEN, "Without a token this server answers only to localhost. Set http-token.");
        }
        config.token().ifPresent(token -> {
            // Its time depends only on the length of the first argument, which the caller knows already.
            if (!MessageDigest.isEqual(presented(request), token.value().getBytes(UTF_8))) {
                request.header("WWW-Authenticate", "Basic realm=\"Shortlist: any user, with the token as password\"");
                throw new ApiException(HttpStatus.UNAUTHORIZED, "Send the token as Authorization: Bearer <token>.");
            }
        });
    }

    private boolean isOurs(String host, int port) {
        return LOOPBACK.matcher(host).matches() || host.equalsIgnoreCase(config.authority(port));
    }

    private static byte[] presented(Context request) {
        String[] parts =
                Objects.requireNonNullElse(request.header("Authorization"), "").split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1].getBytes(UTF_8);
        }
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
            try {
                String login = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
                return login.substring(login.indexOf(':') + 1).getBytes(UTF_8);
            } catch (IllegalArgumentException notBase64) {
                return new byte[0];
            }
        }
        return new byte[0];
    }
}
