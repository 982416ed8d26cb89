package dev.shortlist.cli;

import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveCommandsTest {
    private static final String PAIRS = """
            freelancer,employer,weight,time,outcome,takes
            ann,job,10,2025-03-01,passed,5d
            bob,job,20,2025-03-02,silent,
            cem,job,30,2025-03-03,passed,121h
            dee,job,40,2025-03-01,passed,3d
            eve,job,50,2025-03-07,failed,4d
            """;
    private static final String PEOPLE = """
            side,id,arrives,leaves
            employer,job,2025-02-27,
            freelancer,dee,2025-03-04,2025-03-05
            """;

    @TempDir
    Path directory;

    @Test
    void theEventsFollowTheFilesOwnClockAndAnAnswerOnTheDeadlineCounts() throws IOException {
        JsonNode summary = simulate("--events", file("events.csv"), "--json", "--round-duration=8d")
                .json();

        assertThat(file("events.csv")).hasContent("""
                time,market,event,freelancer,employer,weight
                2025-03-01T00:00:00Z,all,offered,ann,job,10
                2025-03-02T00:00:00Z,all,offered,bob,job,20
                2025-03-03T00:00:00Z,all,offered,cem,job,30
                2025-03-04T00:00:00Z,all,offered,dee,job,40
                2025-03-05T00:00:00Z,all,withdrawn,dee,job,40
                2025-03-06T00:00:00Z,all,passed,ann,job,10
                2025-03-07T00:00:00Z,all,expired,bob,job,20
                2025-03-07T00:00:00Z,all,offered,eve,job,50
                2025-03-08T00:00:00Z,all,expired,cem,job,30
                2025-03-09T00:00:00Z,all,matched,ann,job,10
                2025-03-09T00:00:00Z,all,withdrawn,eve,job,50
                """);
        assertThat(summary.path("omniscientWeight").asDouble()).isEqualTo(40);
        assertThat(summary.path("reachableWeight").asDouble()).isEqualTo(10);
        assertThat(summary.path("medianWaitSeconds").asLong())
                .isEqualTo(ofDays(3).toSeconds());
        assertThat(summary.path("medianTimeToFillSeconds").asLong())
                .isEqualTo(ofDays(10).toSeconds());
    }

    @Test
    void theSummaryTellsWhatWasHeldHowLongItTookAndWhatWasWithinReach() throws IOException {
        assertThat(simulate("--round-duration=8d").result())
                .contains(
                        "1 held, 2 withdrawn",
                        "median 3.0 days",
                        "1 filled",
                        "25.0% of the omniscient",
                        "100.0% of the reachable");
    }

    @Test
    void theEventsOverwriteNoOtherFileOfTheRun() throws IOException {
        assertThat(simulate("--events", file("people.csv")).err()).contains("which is the input");
        assertThat(simulate("--events", file("x.csv"), "--first-plan", file("x.csv"))
                        .err())
                .contains("its own file");
    }

    @Test
    void aGeneratedLiveMarketIsPlayedWholeAndWithoutARemark() throws IOException {
        String pairs = Invocation.of(
                        "generate",
                        "live",
                        "--freelancers=40",
                        "--employers=40",
                        "--places=2",
                        "--closing-dates",
                        "--people",
                        file("cast.csv"))
                .result();

        Invocation run = Invocation.of(
                "simulate",
                Files.writeString(file("market.csv"), pairs),
                "--participants",
                file("cast.csv"),
                "--plan-interval=1d",
                "--strategy=greedy",
                "--json");

        assertThat(run.json().path("pairs").asLong()).isEqualTo(pairs.lines().count() - 1);
        assertThat(run.json().path("reachableShare").asDouble()).isBetween(0.3, 1.0);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aLiveMarketHiresWithoutWaitingForACloseAndAloneTakesAMaxWait() throws IOException {
        JsonNode summary = simulate("--mode=live", "--max-wait=1h", "--json").json();

        assertThat(summary.path("matchedWeight").asDouble()).isEqualTo(10);
        assertThat(summary.path("longestWaitSeconds").asLong()).isEqualTo(3600);
        assertThat(simulate("--max-wait=1h").err()).contains("Add --mode live");
    }

    @ParameterizedTest
    @CsvSource({
        "generate live,--people FILE",
        "plan x.csv --mode=live,Unknown option",
        "plan x.csv --max-wait=1d,Unknown option",
        "compare x.csv --mode=live,Unknown option",
        "simulate x.csv --mode=live --first-plan=y.csv,Use --events",
        "generate labor --places=2,Use generate live",
        "generate figure1 --closing-dates,Use generate live"
    })
    void aFlagIsNeverAcceptedAndIgnored(String command, String advice) {
        Invocation run = Invocation.of((Object[]) command.split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(advice);
    }

    private Invocation simulate(Object... flags) throws IOException {
        Path pairs = Files.writeString(file("pairs.csv"), PAIRS);
        Path people = Files.writeString(file("people.csv"), PEOPLE);
        return Invocation.of(Stream.concat(Stream.of("simulate", pairs, "--participants", people), Stream.of(flags))
                .toArray());
    }

    private Path file(String name) {
        return directory.resolve(name);
    }
}
