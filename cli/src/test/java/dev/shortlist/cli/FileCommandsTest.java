package dev.shortlist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
    private static final String PAIRS = """
            freelancer,employer,weight,probability,outcome
            Zoë,=1+1,9.1,1,yes
            Zoë,007,8.2,1,yes
            bo,=1+1,7.1,1,yes
            cy,007,20,0,no
            """;

    @TempDir
    Path directory;

    private Path edges;

    @BeforeEach
    void writeEdges() throws IOException {
        edges = file("edges.csv", PAIRS);
    }

    @Test
    void planPrintsOnlyCsvAndForecastsOnStandardError() {
        Invocation plan = Invocation.of("plan", edges, "--cap", 1);

        assertThat(plan.result()).isEqualTo("""
                market,freelancer,employer,weight,probability,match_probability
                all,Zoë,007,8.2,1,1
                all,bo,'=1+1,7.1,1,1
                """);
        assertThat(plan.err()).contains("2 interviews", "share of 1.0000", "95% interval");
    }

    @Test
    void matchTakesThePairsThatPassedAndReadsBackItsOwnOutput() throws IOException {
        Invocation match = Invocation.of("match", edges);

        assertThat(match.result().lines()).endsWith("all,Zoë,007,8.2", "all,bo,'=1+1,7.1");
        assertThat(match.err()).contains("2 matches, total weight 15.3.");
        assertThat(Invocation.of("match", file("again.csv", match.out())).result())
                .isEqualTo(match.out());
    }

    @Test
    void aParticipantsFileSetsCapacitiesAndCaps() throws IOException {
        Path people = file("people.csv", "side,id,capacity,cap\nfreelancer,Zoë,2,0\n");

        assertThat(Invocation.of("match", edges, "--participants", people).err())
                .contains("total weight 17.3.");
        assertThat(Invocation.of("plan", edges, "--participants", people).result())
                .doesNotContain("Zoë");
    }

    @Test
    void aGeneralGraphHasOneIdSpace() throws IOException {
        Path triangle = file("kidneys.csv", "a,b,weight\nx,y,2\ny,z,3\nz,x,2\n");

        assertThat(Invocation.of("match", triangle, "--general").result()).isEqualTo("market,a,b,weight\nall,y,z,3\n");
        assertThat(Invocation.of("plan", triangle, "--general", "--cap", 1).result())
                .contains("all,y,z,3,0.3,");
    }

    @Test
    void theFirstPlanOfASimulationIsWhatPlanPrints() throws IOException {
        Path labor = file(
                "labor.csv",
                Invocation.of("generate", "labor", "--freelancers", 30, "--employers", 30)
                        .result());
        Path first = directory.resolve("first.csv");

        JsonNode summary = Invocation.of(
                        "simulate", labor, "--cap", 3, "--seed", 7, "--rounds", 1, "--json", "--first-plan", first)
                .json();

        assertThat(first)
                .hasContent(
                        Invocation.of("plan", labor, "--cap", 3, "--seed", 7).result());
        assertThat(summary.path("maxOpenInterviews").asInt()).isEqualTo(3);
        assertThat(summary.path("share").asDouble())
                .isEqualTo(summary.path("matchedWeight").asDouble()
                        / summary.path("omniscientWeight").asDouble());
    }

    @Test
    void compareSpeaksTableCsvJsonAndHtml() throws IOException {
        Path report = directory.resolve("report.html");

        assertThat(Invocation.of("compare", edges, "--caps", "1,2", "--report", report)
                        .result())
                .contains("sampler+refills", "top-k", "Set the cap to 1");
        assertThat(report).content(UTF_8).contains("Set the cap to 1", "edges.csv");
        assertThat(Invocation.of("compare", edges, "--caps", 1, "--format", "csv")
                        .result()
                        .lines())
                .hasSize(10)
                .anyMatch(line -> line.startsWith("sampler,1,1,1,1,1,15."));
        assertThat(Invocation.of("compare", edges, "--caps", 1, "--json")
                        .json()
                        .at("/rows/1/recordedHires")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void paperPutsEachMeasurementBesideTheStatedValue() {
        assertThat(Invocation.of("paper", "--size", 4, "--draws", 5).result())
                .containsPattern("Procedures 1 and 2 / OPT +0.6568 +0\\.\\d{4}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plna|Did you mean plan",
                "plan|Missing required parameter",
                "plan missing.csv|missing.csv: there is no such file",
                "plan EDGES --cap 0|cap is 0, but must be between 1",
                "plan EDGES --strategy best|must be one of sampler",
                "plan EDGES --round-budget 9|Unknown options",
                "plan EDGES --general --strategy top-k|no employers",
                "plan EDGES --column boss=x|is not one of market",
                "plan EDGES --column weight=price|no \"price\" column",
                "simulate EDGES --rounds 0|rounds is 0",
                "simulate EDGES --decline-rate 30|decline-rate is 30.0",
                "simulate EDGES --mean-stay 3|a whole number and a unit",
                "simulate EDGES --first-plan EDGES|which is the input",
                "compare EDGES --caps 2,0|a cap in --caps is 0",
                "compare EDGES --report no/such/folder.html|cannot be written",
                "generate figure1 --seed 2|--seed does not shape a figure",
                "generate labor --employers 9999999|the limit is",
                "paper --epsilon NaN|--epsilon is NaN"
            })
    void badInputExitsWith2AndOneLine(String line, String message) {
        Object[] args = Arrays.stream(line.split(" "))
                .map(word -> word.equals("EDGES") ? edges : word)
                .toArray();

        Invocation refused = Invocation.of(args);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).startsWith("shortlist: ").contains(message).hasLineCount(1);
        assertThat(edges).content(UTF_8).isEqualTo(PAIRS);
    }

    @Test
    void aResultThatCannotBeWrittenIsAFailure() {
        var fullDisk = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                write(0);
            }
        };
        var err = new ByteArrayOutputStream();

        assertThat(Shortlist.run(fullDisk, err, "plan", edges.toString())).isEqualTo(1);
        assertThat(err.toString(UTF_8)).contains("No space left on device").hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "match", "compare", "simulate", "replay", "generate", "paper"})
    void everyCommandHasExamplesAndIsCompleted(String command) {
        assertThat(Invocation.of(command, "--help").result()).contains("Examples:\n  shortlist " + command);
        assertThat(Invocation.of("completion").result()).contains("_picocli_shortlist_" + command);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }
}
