package dev.shortlist.service.http;

import dev.shortlist.service.config.HttpConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.apache.kafka.streams.state.HostInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the other instances. A question makes one hop at most, so two that disagree about an owner cannot loop. */
final class Peers {
    private static final Logger LOG = LoggerFactory.getLogger(Peers.class);
    private static final String FORWARDED = "X-Shortlist-Forwarded";

    private final HttpConfig config;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(2))
            .build();

    Peers(HttpConfig config) {
        this.config = config;
    }

    static boolean wasForwarded(Context request) {
        return request.header(FORWARDED) != null;
    }

    /** The peer's answer to a path and query that are already percent-encoded. */
    HttpResponse<byte[]> get(HostInfo peer, String target) {
        String address = HttpConfig.authority(peer.host(), peer.port());
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + address + target))
                .timeout(Duration.ofSeconds(10))
                .header(FORWARDED, "1");
        config.token().ifPresent(token -> request.header("Authorization", "Bearer " + token.value()));
        try {
            HttpResponse<byte[]> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            if (answer.statusCode() == 401) {
                LOG.warn("The instance at {} refused our token. All instances need the same.", address);
                throw ApiException.moving();
            }
            return answer;
        } catch (IOException e) {
            LOG.debug("The instance at {} did not answer.", address, e);
            throw ApiException.moving();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ApiException.moving();
        }
    }
}
