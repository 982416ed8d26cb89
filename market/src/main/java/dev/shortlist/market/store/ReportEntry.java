package dev.shortlist.market.store;

import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;

/** How a report is stored, and the parts that it shares with the market's own entry. */
final class ReportEntry {
    private ReportEntry() {}

    static byte[] key(Report report) {
        return Kind.REPORT.key().choice(report.kind()).whole(report.round()).done();
    }

    static Bytes.Writer write(Report report) {
        Report.Size size = report.size();
        Bytes.Writer out = Bytes.value(1).whole(report.at());
        out.whole(size.freelancers()).whole(size.employers()).whole(size.pairs());
        out.whole(report.newInterviews()).whole(report.openInterviews()).whole(report.pairsLeft());
        write(out, report.tally());
        write(out, report.forecast());
        return out.whole(report.elapsedMillis());
    }

    static Report read(Bytes.Reader key, Bytes.Reader in) {
        return new Report(
                key.choice(Report.Kind.values()),
                key.count(),
                in.whole(),
                new Report.Size(in.count(), in.count(), in.count()),
                in.count(),
                in.count(),
                in.count(),
                readTally(in),
                readForecast(in),
                in.whole());
    }

    static void write(Bytes.Writer out, Tally tally) {
        out.whole(tally.interviews()).whole(tally.passed()).whole(tally.failed());
        out.whole(tally.declined()).whole(tally.expired());
        out.whole(tally.matches()).decimal(tally.matchedWeight());
    }

    static Tally readTally(Bytes.Reader in) {
        return new Tally(in.whole(), in.whole(), in.whole(), in.whole(), in.whole(), in.whole(), in.decimal());
    }

    static void write(Bytes.Writer out, Report.Forecast forecast) {
        out.text(forecast.strategy()).whole(forecast.seed()).decimal(forecast.expectedWeight());
        out.maybeDecimal(forecast.estimatedShare()).flag(forecast.cutShort());
    }

    static Report.Forecast readForecast(Bytes.Reader in) {
        return new Report.Forecast(in.text(), in.whole(), in.decimal(), in.maybeDecimal(), in.flag());
    }
}
