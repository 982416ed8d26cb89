package dev.shortlist.simulator.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.simulator.compare.Comparison;
import dev.shortlist.simulator.compare.Study;
import dev.shortlist.simulator.generate.Generators;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    private static final MarketData LABOR = Generators.labor(20, 20, 5, 1);

    @Test
    void thePageLeadsWithTheAnswerAndNeedsNothingElse() {
        String page = page(LABOR, "edges.csv", 1, 3);

        assertThat(page).containsPattern("<h1>Set the cap to 3: about [\\d.]+ hires from \\d+ interviews</h1>");
        assertThat(page.split("<svg", -1)).hasSize(3);
        assertThat(page).doesNotContain("<script", "src=", "href=", "url(", "{{", "NaN", "be trusted");
    }

    @Test
    void aFileNameStaysText() {
        assertThat(page(LABOR, "<script>=1+1.csv", 2))
                .contains("&lt;script&gt;")
                .doesNotContain("<script");
    }

    @Test
    void outcomesAddACalibrationThatWarnsOfHopefulProbabilities() {
        MarketData allFailed = LABOR.withOutcomes(Collections.nCopies(LABOR.size(), RecordedOutcome.FAILED));

        assertThat(page(allFailed, "edges.csv", 2)).contains("too hopeful", "would have made 0 hires", "Actual hires");
    }

    @Test
    void aMarketInWhichNothingCanPassSaysSo() {
        MarketData hopeless = MarketData.builder("m").pair("f", "e", 1, 0).build();

        assertThat(page(hopeless, "edges.csv", 1, 2))
                .contains("No hire is expected")
                .doesNotContain("NaN", "Infinity");
    }

    private static String page(MarketData market, String source, Integer... caps) {
        var comparison = Comparison.of(new Study(List.of(market), Map.of(), List.of(caps), 2, 50, 2), status -> {});
        return HtmlReport.of(new Findings(comparison, 100), source);
    }
}
