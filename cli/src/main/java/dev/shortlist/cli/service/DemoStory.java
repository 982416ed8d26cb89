package dev.shortlist.cli.service;

import static dev.shortlist.data.Text.amount;
import static dev.shortlist.data.Text.count;
import static dev.shortlist.data.Text.format;
import static dev.shortlist.data.Text.percent;
import static dev.shortlist.data.Text.printable;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.market.Event;
import dev.shortlist.matching.Side;
import dev.shortlist.simulator.people.MarketResult;
import dev.shortlist.simulator.people.Scenario;
import dev.shortlist.simulator.people.Summary;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;

/** The demo's run in a few lines: the market, one person's interviews, the hires and the share. */
record DemoStory(Scenario scenario, List<MarketResult> results) {
    private static final int LINES_SHOWN = 10;

    private record Sample(Event.MatchChanged hire, List<Event.Interview> interviews) {}

    void tell(PrintWriter out) {
        Summary summary = Summary.of(results);
        out.println(format(
                "Market      %s and %s, with %s that might fit%s.",
                count(MarketData.peopleIn(scenario.markets(), Side.FREELANCER), "freelancer"),
                count(MarketData.peopleIn(scenario.markets(), Side.EMPLOYER), "employer"),
                count(summary.pairs(), "pair"),
                summary.markets() > 1 ? ", in " + count(summary.markets(), "market") : ""));
        out.println(format(
                "Interviews  Shortlist recommended %,d, at most %,d at a time for anyone. %,d passed.",
                summary.interviews(), summary.maxOpenInterviews(), summary.passed()));
        results.stream()
                .flatMap(result -> result.hires().stream()
                        .map(hire -> new Sample(
                                hire,
                                result.firstLists().getOrDefault(Person.freelancer(hire.freelancer()), List.of()))))
                .filter(sample -> sample.interviews().stream().anyMatch(line -> isHire(line, sample)))
                .max(Comparator.<Sample>comparingInt(
                                sample -> sample.interviews().size())
                        .thenComparingDouble(sample -> sample.hire().weight()))
                .ifPresent(sample -> tell(sample, out));
        out.println(format(
                "Hires       %,d, worth %s, %s.",
                summary.matches(),
                amount(summary.matchedWeight()),
                scenario.isLive()
                        ? "each made when waiting no longer paid"
                        : "after " + count(summary.rounds(), "round")));
        out.println(format(
                "Share       %s of the %s that interviewing every pair would have reached.",
                percent(summary.share()), amount(summary.omniscientWeight())));
    }

    private static void tell(Sample sample, PrintWriter out) {
        List<Event.Interview> shown =
                sample.interviews().stream().limit(LINES_SHOWN).toList();
        int width = shown.stream()
                .mapToInt(line -> printable(line.counterpart()).length())
                .reduce("employer".length(), Math::max);
        String row = "              %-" + width + "s  %8s  %11s  %12s%s";
        out.println();
        out.println("            Freelancer " + printable(sample.hire().freelancer()) + " got this list:");
        out.println(format(row, "employer", "value", "pass chance", "match chance", ""));
        for (Event.Interview line : shown) {
            out.println(format(
                    row,
                    printable(line.counterpart()),
                    amount(line.weight()),
                    percent(line.probability()),
                    percent(line.matchProbability()),
                    isHire(line, sample) ? "  <- hired" : ""));
        }
        out.println();
    }

    private static boolean isHire(Event.Interview line, Sample sample) {
        return line.counterpart().equals(sample.hire().employer());
    }
}
