package dev.shortlist.cli;

import dev.shortlist.data.Text;
import dev.shortlist.data.file.CsvWriter;
import dev.shortlist.matching.Interview;
import java.util.List;

/** Interviews as CSV, the same whichever command chose them. */
final class PlanCsv {
    private final CsvWriter csv;

    PlanCsv(Appendable out, boolean general) {
        csv = CsvWriter.ofPairs(out, general, "weight", "probability", "match_probability");
    }

    void add(String market, List<Interview> interviews) {
        for (Interview interview : interviews) {
            csv.row(
                    market,
                    interview.freelancer(),
                    interview.employer(),
                    interview.weight(),
                    interview.probability(),
                    Text.rounded(interview.matchProbability(), 6));
        }
    }
}
