package dev.shortlist.market.state;

import dev.shortlist.market.Report;
import dev.shortlist.market.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The last plan and the close of each recent round, oldest first. */
public final class ReportLog {
    private static final int ROUNDS_KEPT = 50;

    private final Changes changes;
    private final List<Report> reports = new ArrayList<>();

    ReportLog(Changes changes) {
        this.changes = changes;
    }

    public List<Report> all() {
        return List.copyOf(reports);
    }

    public Optional<Report> latest() {
        return reports.isEmpty() ? Optional.empty() : Optional.of(reports.get(reports.size() - 1));
    }

    /** {@link Times#EARLIEST} before the first close. */
    public long lastCloseAt() {
        for (int i = reports.size() - 1; i >= 0; i--) {
            if (reports.get(i).kind() == Report.Kind.CLOSED) {
                return reports.get(i).at();
            }
        }
        return Times.EARLIEST;
    }

    public void add(Report report) {
        reports.removeIf(old -> old.round() == report.round() && old.kind() == report.kind());
        reports.add(report);
        changes.note(report, true);
        while (reports.get(0).round() <= report.round() - ROUNDS_KEPT) {
            changes.note(reports.remove(0), false);
        }
    }

    public void restore(List<Report> stored) {
        reports.addAll(stored);
        reports.sort(Comparator.comparingInt(Report::round).thenComparing(Report::kind));
    }

    void clear() {
        reports.forEach(report -> changes.note(report, false));
        reports.clear();
    }
}
