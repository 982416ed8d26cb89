package dev.shortlist.cli.output;

import static dev.shortlist.data.Text.count;

import dev.shortlist.data.Text;
import dev.shortlist.simulator.people.Summary;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** The {@code --json} flag, and the printing of a run's summary. */
public final class SummaryOutput {
    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    public boolean isJson() {
        return json;
    }

    public void print(Summary summary, PrintWriter out) {
        if (json) {
            Json.print(Json.of(summary).put("share", summary.share()), out);
            return;
        }
        out.println("Played      " + count(summary.pairs(), "pair") + " in " + count(summary.markets(), "market")
                + ", over " + count(summary.rounds(), "round"));
        out.println(Text.format(
                "Interviews  %,d: %,d passed, %,d failed, %,d declined, %,d expired; at most %,d open per person",
                summary.interviews(),
                summary.passed(),
                summary.failed(),
                summary.declined(),
                summary.expired(),
                summary.maxOpenInterviews()));
        out.println(Text.format("Hires       %,d, worth %s", summary.matches(), Text.amount(summary.matchedWeight())));
        out.println(Text.format(
                "Share       %s of the omniscient optimum (%s worth %s)",
                Text.percent(summary.share()),
                count(summary.omniscientMatches(), "hire"),
                Text.amount(summary.omniscientWeight())));
    }
}
