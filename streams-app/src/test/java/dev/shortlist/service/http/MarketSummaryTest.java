package dev.shortlist.service.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What peers of other versions send. */
class MarketSummaryTest {
    private final ObjectMapper json = new ObjectMapper().registerModule(new JavaTimeModule());

    @Test
    void aSummaryWithoutAModeIsOfAMarketInRounds() throws JsonProcessingException {
        MarketSummary market = json.readValue("{\"id\": \"m\", \"attention\": []}", MarketSummary.class);

        assertThat(market.mode()).isEqualTo("rounds");
        assertThat(market.waitingPasses()).isNull();
    }

    @Test
    void marketsAreOrderedByUrgencyAndACodeOfALaterVersionComesFirst() throws JsonProcessingException {
        Stream<MarketSummary> markets = Stream.of(
                json.readValue("{\"id\": \"healthy\", \"attention\": []}", MarketSummary.class),
                flagged("PAUSED"),
                flagged("LOSING_PASSES"),
                flagged("NOT_INVENTED_YET"),
                flagged("FAILING"));

        assertThat(markets.sorted(MarketSummary.MOST_URGENT_FIRST))
                .map(MarketSummary::id)
                .containsExactly("NOT_INVENTED_YET", "FAILING", "LOSING_PASSES", "PAUSED", "healthy");
    }

    private MarketSummary flagged(String code) throws JsonProcessingException {
        return json.readValue(
                "{\"id\": \"%1$s\", \"attention\": [{\"code\": \"%1$s\"}]}".formatted(code), MarketSummary.class);
    }
}
