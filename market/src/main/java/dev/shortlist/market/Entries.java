package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** How a {@link Ledger} is stored: an entry for the header, and for each pair, person, report and waiting command. */
final class Entries {
    private static final int HEADER = 1;
    private static final int PERSON = 2;
    private static final int PAIR = 3;
    private static final int REPORT = 4;
    private static final int WAITING = 5;

    private Entries() {}

    static void load(Iterator<Map.Entry<byte[], byte[]>> entries, Ledger ledger) {
        List<Ledger.Waiting> waiting = new ArrayList<>();
        List<Pair> edgeless = new ArrayList<>();
        entries.forEachRemaining(entry -> {
            Bytes.Reader key = new Bytes.Reader(entry.getKey());
            Bytes.Reader value = Bytes.ofValue(entry.getValue());
            int kind = key.small();
            switch (kind) {
                case HEADER -> read(value, ledger.header);
                case PERSON -> read(value, ledger.person(key.choice(Side.values()), key.text()));
                case PAIR -> index(read(value, ledger.pair(key.text(), key.text())), ledger, edgeless);
                case REPORT -> ledger.reports.add(readReport(key, value));
                case WAITING -> waiting.add(new Ledger.Waiting(key.whole(), Commands.decode(entry.getValue())));
                default -> throw new IllegalStateException("Stored state holds an entry of unknown kind " + kind + ".");
            }
        });
        waiting.sort(Comparator.comparingLong(Ledger.Waiting::sequence));
        ledger.waiting.addAll(waiting);
        edgeless.sort(Comparator.comparingLong(pair -> pair.edgelessSince));
        ledger.edgeless.addAll(edgeless);
        ledger.everyone()
                .filter(person -> !person.active)
                .sorted(Comparator.comparingLong(person -> person.goneSince))
                .forEachOrdered(ledger.gone::add);
        ledger.reports.sort(Comparator.comparingInt(Report::round).thenComparing(Report::kind));
    }

    private static void index(Pair pair, Ledger ledger, List<Pair> edgeless) {
        if (pair.offer != null) {
            ledger.open.add(pair);
            pair.freelancer.open.add(pair);
            pair.employer.open.add(pair);
        }
        if (pair.state() == PairState.MATCHED) {
            pair.freelancer.matches++;
            pair.employer.matches++;
        }
        if (pair.edgelessSince != Pair.UNSET) {
            edgeless.add(pair);
        }
    }

    static byte[] key(Ledger.Waiting waiting) {
        return Bytes.key(WAITING).whole(waiting.sequence()).done();
    }

    static byte[] key(Pair pair) {
        return Bytes.key(PAIR).text(pair.freelancer.id).text(pair.employer.id).done();
    }

    static byte[] key(Person person) {
        return Bytes.key(PERSON).choice(person.side).text(person.id).done();
    }

    static byte[] key(Report report) {
        return Bytes.key(REPORT).choice(report.kind()).whole(report.round()).done();
    }

    static byte[] headerKey() {
        return Bytes.key(HEADER).done();
    }

    static byte[] value(Pair pair) {
        Bytes.Writer out = Bytes.value().whole(pair.edgeTimestamp).flag(pair.hasEdge);
        out.decimal(pair.edgeWeight).decimal(pair.statedProbability);
        out.flag(pair.expired).whole(pair.firstPlan);
        out.flag(pair.edgelessSince != Pair.UNSET);
        if (pair.edgelessSince != Pair.UNSET) {
            out.whole(pair.edgelessSince);
        }
        out.flag(pair.verdict != null);
        if (pair.verdict != null) {
            out.whole(pair.verdict.timestamp()).choice(pair.verdict.result()).maybeDecimal(pair.verdict.weight());
        }
        out.flag(pair.offer != null);
        if (pair.offer != null) {
            out.whole(pair.offer.expiresAt()).decimal(pair.offer.matchProbability());
        }
        out.flag(pair.hire != null);
        if (pair.hire != null) {
            out.whole(pair.hire.round()).whole(pair.hire.at()).decimal(pair.hire.weight());
        }
        return out.done();
    }

    private static Pair read(Bytes.Reader in, Pair pair) {
        pair.edgeTimestamp = in.whole();
        pair.hasEdge = in.flag();
        pair.edgeWeight = in.decimal();
        pair.statedProbability = in.decimal();
        pair.expired = in.flag();
        pair.firstPlan = in.count();
        pair.edgelessSince = in.flag() ? in.whole() : Pair.UNSET;
        pair.verdict =
                in.flag() ? new Pair.Verdict(in.whole(), in.maybeChoice(Result.values()), in.maybeDecimal()) : null;
        pair.offer = in.flag() ? new Pair.Offer(in.whole(), in.decimal()) : null;
        pair.hire = in.flag() ? new Pair.Hire(in.count(), in.whole(), in.decimal()) : null;
        return pair;
    }

    static byte[] value(Person person) {
        Bytes.Writer out = Bytes.value().whole(person.timestamp);
        out.whole(person.capacity).maybeCount(person.ownCap);
        out.flag(person.active).whole(person.goneSince).flag(person.lapsed);
        out.flag(person.listed).whole(person.lastPlan).whole(person.spentRound).whole(person.spent);
        return out.done();
    }

    private static void read(Bytes.Reader in, Person person) {
        person.timestamp = in.whole();
        person.capacity = in.count();
        person.ownCap = in.maybeCount();
        person.active = in.flag();
        person.goneSince = in.whole();
        person.lapsed = in.flag();
        person.listed = in.flag();
        person.lastPlan = in.count();
        person.spentRound = in.count();
        person.spent = in.count();
    }

    static byte[] value(Header header) {
        Bytes.Writer out = Bytes.value().whole(header.configuration.timestamp());
        Commands.write(out, header.configuration);
        out.whole(header.settingsFingerprint).whole(header.configuredAt).flag(header.trimming);
        out.whole(header.round).whole(header.roundStartedAt).flag(header.closing);
        out.whole(header.changedAt).whole(header.plans).whole(header.plannedAt);
        write(out, header.roundTally);
        write(out, header.earlierTally);
        out.flag(header.forecast != null);
        if (header.forecast != null) {
            write(out, header.forecast);
        }
        return out.done();
    }

    private static void read(Bytes.Reader in, Header header) {
        header.configuration = Commands.readConfiguration(in, in.whole());
        header.settingsFingerprint = in.whole();
        header.configuredAt = in.whole();
        header.trimming = in.flag();
        header.round = in.count();
        header.roundStartedAt = in.whole();
        header.closing = in.flag();
        header.changedAt = in.whole();
        header.plans = in.count();
        header.plannedAt = in.whole();
        header.roundTally = readTally(in);
        header.earlierTally = readTally(in);
        header.forecast = in.flag() ? readForecast(in) : null;
    }

    static byte[] value(Report report) {
        Bytes.Writer out = Bytes.value().whole(report.at());
        out.whole(report.size().freelancers())
                .whole(report.size().employers())
                .whole(report.size().pairs());
        out.whole(report.newInterviews()).whole(report.openInterviews()).whole(report.pairsLeft());
        write(out, report.tally());
        write(out, report.forecast());
        return out.whole(report.elapsedMillis()).done();
    }

    private static Report readReport(Bytes.Reader key, Bytes.Reader in) {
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

    private static void write(Bytes.Writer out, Tally tally) {
        out.whole(tally.interviews()).whole(tally.passed()).whole(tally.failed());
        out.whole(tally.declined()).whole(tally.expired());
        out.whole(tally.matches()).decimal(tally.matchedWeight());
    }

    private static Tally readTally(Bytes.Reader in) {
        return new Tally(in.whole(), in.whole(), in.whole(), in.whole(), in.whole(), in.whole(), in.decimal());
    }

    private static void write(Bytes.Writer out, Report.Forecast forecast) {
        out.text(forecast.strategy()).whole(forecast.seed()).decimal(forecast.expectedWeight());
        out.maybeDecimal(forecast.estimatedShare()).flag(forecast.cutShort());
    }

    private static Report.Forecast readForecast(Bytes.Reader in) {
        return new Report.Forecast(in.text(), in.whole(), in.decimal(), in.maybeDecimal(), in.flag());
    }
}
