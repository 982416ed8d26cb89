package dev.shortlist.data.file;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.data.Text;
import dev.shortlist.data.file.ReadOptions.DecimalMark;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of one market as they were written, until the end of the file settles what they mean. */
final class MarketRows {
    private final String name;
    private final boolean general;
    private final Table table;
    private final NumberColumns numbers;
    private final @Nullable TimeColumns timeColumn;
    private final @Nullable AnswerTimeColumn answerTimeColumn;
    private final MarketData.Builder written;
    private final IntArrayList lines = new IntArrayList();
    private final IntArrayList times = new IntArrayList();
    private final LongArrayList answerTimes = new LongArrayList();
    private final List<RecordedOutcome> outcomes = new ArrayList<>();
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();

    MarketRows(
            String name,
            boolean general,
            Table table,
            NumberColumns numbers,
            @Nullable TimeColumns timeColumn,
            @Nullable AnswerTimeColumn answerTimeColumn) {
        this.name = name;
        this.general = general;
        this.table = table;
        this.numbers = numbers;
        this.timeColumn = timeColumn;
        this.answerTimeColumn = answerTimeColumn;
        written = newBuilder();
    }

    /** Adds the table's current row, which is about these two people. */
    void add(String freelancer, String employer) {
        Numeral weight = numbers.weight();
        if (weight.doubtful()) {
            (weight.mark() == DecimalMark.POINT ? doubtfulPoints : doubtfulCommas).set(lines.size());
        }
        written.pair(freelancer, employer, weight.value(), numbers.probability());
        lines.add(table.line());
        if (table.has(Column.OUTCOME)) {
            outcomes.add(Keywords.outcome(table));
        }
        if (timeColumn != null) {
            times.add(timeColumn.read(Column.TIME));
        }
        if (answerTimeColumn != null) {
            answerTimes.add(answerTimeColumn.read());
        }
    }

    MarketData settle() {
        MarketData rows = written.build();
        BitSet repeats = repeats(rows);
        int[] kept =
                IntStream.range(0, rows.size()).filter(row -> !repeats.get(row)).toArray();
        MarketData market = rows;
        if (!repeats.isEmpty() || Arrays.stream(kept).anyMatch(row -> weight(rows, row) != rows.weight(row))) {
            MarketData.Builder settled = newBuilder();
            for (int row : kept) {
                settled.pair(rows.freelancer(row), rows.employer(row), weight(rows, row), probability(rows, row));
            }
            market = settled.build();
        }
        if (table.has(Column.OUTCOME)) {
            market = market.withOutcomes(
                    Arrays.stream(kept).mapToObj(outcomes::get).toList());
        }
        if (answerTimeColumn != null) {
            market = market.withAnswerTimes(pair -> answerTimes.getLong(kept[pair]));
        }
        return timeColumn == null ? market : market.withTimes(pair -> time(kept[pair]));
    }

    /** Finds the rows that repeat a pair by walking each person's rows, which takes far less room than a hash set. */
    private BitSet repeats(MarketData rows) {
        IntUnaryOperator owner = row -> end(rows, row, Side.FREELANCER);
        int[] firstRowOf = new int[rows.ids(Side.FREELANCER).size()];
        int[] nextRow = new int[rows.size()];
        Arrays.fill(firstRowOf, -1);
        for (int row = rows.size() - 1; row >= 0; row--) {
            nextRow[row] = firstRowOf[owner.applyAsInt(row)];
            firstRowOf[owner.applyAsInt(row)] = row;
        }
        int[] lastRowWith = new int[rows.ids(Side.EMPLOYER).size()];
        int[] lastOwnerWith = new int[lastRowWith.length];
        Arrays.fill(lastOwnerWith, -1);
        var repeats = new BitSet();
        for (int person = 0; person < firstRowOf.length; person++) {
            for (int row = firstRowOf[person]; row >= 0; row = nextRow[row]) {
                int other = end(rows, row, Side.EMPLOYER);
                if (lastOwnerWith[other] == person) {
                    checkSame(rows, lastRowWith[other], row);
                    repeats.set(row);
                } else {
                    lastOwnerWith[other] = person;
                    lastRowWith[other] = row;
                }
            }
        }
        repeats.stream().forEach(row -> table.remark(lines.getInt(row), "skipped an exact repeat of an earlier pair"));
        return repeats;
    }

    /** One end of a row's pair. In a general graph a-b is b-a, so there the lower index comes first. */
    private int end(MarketData rows, int row, Side side) {
        if (!general) {
            return rows.index(side, row);
        }
        int a = rows.index(Side.FREELANCER, row);
        int b = rows.index(Side.EMPLOYER, row);
        return side == Side.FREELANCER ? Math.min(a, b) : Math.max(a, b);
    }

    private void checkSame(MarketData rows, int first, int again) {
        Column differs;
        if (weight(rows, first) != weight(rows, again)) {
            differs = Column.WEIGHT;
        } else if (Double.compare(probability(rows, first), probability(rows, again)) != 0) {
            differs = Column.PROBABILITY;
        } else if (!outcomes.isEmpty() && outcomes.get(first) != outcomes.get(again)) {
            differs = Column.OUTCOME;
        } else if (time(first) != time(again)) {
            differs = Column.TIME;
        } else if (!answerTimes.isEmpty() && answerTimes.getLong(first) != answerTimes.getLong(again)) {
            differs = Column.TAKES;
        } else {
            return;
        }
        throw table.error(
                lines.getInt(again),
                Text.format(
                        "the pair of %s and %s is also on line %d, with another %s. Keep one of the two rows.",
                        Text.quoted(rows.freelancer(again)),
                        Text.quoted(rows.employer(again)),
                        lines.getInt(first),
                        differs.label()));
    }

    private double weight(MarketData rows, int row) {
        if (doubtfulPoints.get(row)) {
            return numbers.settled(rows.weight(row), DecimalMark.POINT);
        }
        return doubtfulCommas.get(row) ? numbers.settled(rows.weight(row), DecimalMark.COMMA) : rows.weight(row);
    }

    private static double probability(MarketData rows, int row) {
        return rows.probability(row, Double.NaN);
    }

    private long time(int row) {
        return timeColumn == null ? 0 : timeColumn.settled(times.getInt(row));
    }

    private MarketData.Builder newBuilder() {
        return general ? MarketData.generalBuilder(name) : MarketData.builder(name);
    }
}
