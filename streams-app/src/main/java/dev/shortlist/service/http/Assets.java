package dev.shortlist.service.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's files and the API's description, from the jar. Only plain file names are looked up. */
final class Assets {
    private static final String FOLDER = "/dev/shortlist/service/dashboard/";
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w-]+(?:\\.[\\w-]+)*\\.(html|js|css|svg|json)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "json", "application/json");

    private Assets() {}

    static void addTo(RoutesConfig routes) {
        routes.get("/", request -> send(request, "index.html"));
        routes.get("/assets/{name}", request -> send(request, request.pathParam("name")));
        routes.get("/api/openapi.json", request -> send(request, "openapi.json"));
    }

    private static void send(Context request, String name) throws IOException {
        Matcher plain = PLAIN_NAME.matcher(name);
        try (InputStream file = plain.matches() ? Assets.class.getResourceAsStream(FOLDER + name) : null) {
            if (file == null) {
                throw new ApiException(HttpStatus.NOT_FOUND, "There is no such file.");
            }
            request.contentType(TYPES.getOrDefault(plain.group(1), "text/plain"))
                    .result(file.readAllBytes());
        }
    }
}
