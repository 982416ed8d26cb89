package dev.shortlist.cli.output;

import static dev.shortlist.data.Text.count;

import dev.shortlist.data.Text;
import dev.shortlist.market.settings.Mode;
import dev.shortlist.simulator.people.Delays;
import dev.shortlist.simulator.people.MarketResult;
import dev.shortlist.simulator.people.Summary;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --json} flag, and the printing of a run's summary. */
public final class SummaryOutput {
    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    public boolean isJson() {
        return json;
    }

    public void print(List<MarketResult> results, Mode mode, PrintWriter out) {
        Summary summary = Summary.of(results);
        Delays delays = Delays.of(results);
        if (json) {
            Json.print(
                    Json.of(summary)
                            .put("held", summary.held())
                            .put("share", summary.share())
                            .put("reachableShare", summary.reachableShare())
                            .setAll(Json.of(delays)),
                    out);
        } else {
            printInterviews(summary, mode, out);
            printHires(summary, delays, out);
            printShares(summary, out);
        }
    }

    private static void printInterviews(Summary summary, Mode mode, PrintWriter out) {
        out.println("Played      " + count(summary.pairs(), "pair") + " in " + count(summary.markets(), "market")
                + (mode == Mode.LIVE ? ", live" : ", over " + count(summary.rounds(), "round")));
        out.println(Text.format(
                "Interviews  %,d: %,d passed, %,d failed, %,d declined, %,d expired; at most %,d open per person",
                summary.interviews(),
                summary.passed(),
                summary.failed(),
                summary.declined(),
                summary.expired(),
                summary.maxOpenInterviews()));
        out.println(Text.format("            %,d held, %,d withdrawn", summary.held(), summary.withdrawn()));
    }

    private static void printHires(Summary summary, Delays delays, PrintWriter out) {
        out.println(Text.format("Hires       %,d, worth %s", summary.matches(), Text.amount(summary.matchedWeight())));
        if (summary.directHires() + summary.completed() + summary.refused() > 0) {
            out.println(Text.format(
                    "            %,d direct, %,d completed; not counted: %s",
                    summary.directHires(), summary.completed(), count(summary.refused(), "refused offer")));
        }
        if (delays.medianWaitSeconds() != null && delays.longestWaitSeconds() != null) {
            out.println(Text.format(
                    "Waits       from pass to hire: median %s, longest %s",
                    Text.duration(delays.medianWaitSeconds()), Text.duration(delays.longestWaitSeconds())));
        }
        if (delays.medianTimeToFillSeconds() != null) {
            out.println(Text.format(
                    "Jobs        %,d filled; from arrival to last hire: median %s",
                    delays.jobsFilled(), Text.duration(delays.medianTimeToFillSeconds())));
        }
    }

    private static void printShares(Summary summary, PrintWriter out) {
        out.println("Share       "
                + share(summary.share(), "omniscient", summary.omniscientMatches(), summary.omniscientWeight()));
        out.println("            "
                + share(summary.reachableShare(), "reachable", summary.reachableMatches(), summary.reachableWeight()));
    }

    private static String share(double share, String optimum, long hires, double weight) {
        return Text.format(
                "%s of the %s optimum (%s worth %s)",
                Text.percent(share), optimum, count(hires, "hire"), Text.amount(weight));
    }
}
