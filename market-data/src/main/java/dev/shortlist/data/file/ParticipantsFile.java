package dev.shortlist.data.file;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Stay;
import dev.shortlist.data.Terms;
import dev.shortlist.data.Text;
import dev.shortlist.market.settings.Limits;
import dev.shortlist.matching.Side;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes participants files: CSV with a row for each person who has a capacity, a cap or a stay. */
public final class ParticipantsFile {
    private static final List<Column> REQUIRED = List.of(Column.SIDE, Column.ID);
    private static final List<Column> OPTIONAL =
            List.of(Column.MARKET, Column.CAPACITY, Column.CAP, Column.ARRIVES, Column.LEAVES, Column.UNTIL);

    private final Table table;
    private final IdColumn marketIds;
    private final IdColumn personIds;
    private final StayColumns stays;
    private final Map<Person, List<String>> marketsOf = new HashMap<>();
    private final Map<String, List<Row>> rows = new HashMap<>();

    private ParticipantsFile(Table table, ReadOptions options, List<MarketData> markets) {
        this.table = table;
        marketIds = new IdColumn(table, Column.MARKET, options);
        personIds = new IdColumn(table, Column.ID, options);
        stays = new StayColumns(table, options);
        for (MarketData market : markets) {
            for (Side side : Side.values()) {
                for (String id : market.ids(side)) {
                    marketsOf
                            .computeIfAbsent(new Person(side, id), first -> new ArrayList<>(1))
                            .add(market.name());
                }
            }
        }
    }

    /**
     * The markets with what the file says of their people. Without a market column, a row holds in every market.
     *
     * @param history which of {@link Column#HISTORY} to read; the rest is not even checked
     */
    public static List<MarketData> apply(
            Source source, ReadOptions options, Set<Column> history, List<MarketData> markets, Consumer<String> notes) {
        Columns columns = Columns.of(REQUIRED, OPTIONAL, history);
        return Table.read(source, options, columns, notes, table -> {
            if (columns.optional().stream().noneMatch(column -> column != Column.MARKET && table.has(column))) {
                throw source.error("there is neither a capacity nor a cap column"
                        + (columns.unread().isEmpty() ? ", nor one of arrives, leaves and until" : "")
                        + ". Add one, or name it with --column capacity=HEADING.");
            }
            var file = new ParticipantsFile(table, options, markets);
            file.readRows();
            return markets.stream().map(file::applyTo).toList();
        });
    }

    /** Writes everyone who has a pair, with their terms and their stay. */
    public static void write(MarketData market, Appendable out) {
        var csv = new CsvWriter(out, List.of("market", "side", "id", "capacity", "cap", "arrives", "leaves", "until"));
        for (Side side : Side.values()) {
            for (String id : market.ids(side)) {
                var person = new Person(side, id);
                Terms terms = market.terms(person);
                Stay stay = market.stay(person);
                csv.row(
                        market.name(),
                        side,
                        id,
                        terms.capacity(),
                        Objects.requireNonNullElse(terms.cap(), ""),
                        cell(stay.arrives()),
                        cell(stay.leaves()),
                        cell(stay.until()));
            }
        }
    }

    private static Object cell(@Nullable Long time) {
        return time == null ? "" : Instant.ofEpochMilli(time);
    }

    private void readRows() {
        int firstLine = 0;
        while (table.next()) {
            firstLine = firstLine == 0 ? table.line() : firstLine;
            readRow();
        }
        if (firstLine > 0 && rows.isEmpty() && !marketsOf.isEmpty()) {
            throw table.error(
                    firstLine,
                    "nobody in this file is in the market file. Check that markets, sides and ids are the same in both.");
        }
    }

    private void readRow() {
        var person = new Person(Keywords.side(table), personIds.read());
        Integer capacity = wholeNumber(Column.CAPACITY, Limits.MAX_CAPACITY);
        if (capacity == null && table.has(Column.CAPACITY)) {
            table.remark(table.line(), "capacity is empty, so it counts as 1");
        }
        var terms = new Terms(capacity == null ? 1 : capacity, wholeNumber(Column.CAP, Limits.MAX_CAP));
        var row = new Row(table.line(), person, terms, stays.read());
        List<String> markets = marketsOf.getOrDefault(person, List.of());
        if (table.has(Column.MARKET)) {
            String named = marketIds.read();
            markets = markets.contains(named) ? List.of(named) : List.of();
        }
        if (markets.isEmpty()) {
            table.remark(table.line(), "skipped someone who has no pair in the market file");
        }
        markets.forEach(market ->
                rows.computeIfAbsent(market, first -> new ArrayList<>()).add(row));
    }

    private @Nullable Integer wholeNumber(Column column, int most) {
        String cell = table.text(column);
        if (cell.isEmpty() || (column == Column.CAP && NumberColumns.isNotStated(cell))) {
            return null;
        }
        Numeral number = Numeral.parse(cell);
        if (number == null
                || number.doubtful()
                || !number.unit().isEmpty()
                || number.value() != Math.rint(number.value())
                || number.value() < 0
                || number.value() > most) {
            throw table.invalid(column, "must be a whole number from 0 to " + most + ", in plain digits.");
        }
        return (int) number.value();
    }

    private MarketData applyTo(MarketData market) {
        List<Row> own = rows.getOrDefault(market.name(), List.of());
        Map<Person, Row> firstRows = new HashMap<>();
        Map<Person, Terms> terms = new LinkedHashMap<>();
        Map<Person, Stay> stated = new HashMap<>();
        for (Row row : own) {
            Row earlier = firstRows.putIfAbsent(row.person, row);
            if (earlier != null) {
                checkSame(earlier, row);
            }
            terms.put(row.person, row.terms);
            stated.put(row.person, stays.settled(row.stay));
        }
        if (!market.hasTimes() && stated.values().stream().allMatch(stay -> stay.arrives() == null)) {
            own.forEach(this::checkNoDeparture);
        }
        return market.withParticipants(terms).withStays(stated);
    }

    private void checkSame(Row earlier, Row again) {
        boolean sameTerms = earlier.terms.equals(again.terms);
        if (!sameTerms || !stays.settled(earlier.stay).equals(stays.settled(again.stay))) {
            throw table.error(
                    again.line,
                    Text.format(
                            "%s is also on line %d, with another %s. Keep one of the two rows.",
                            Text.quoted(again.person.id()), earlier.line, sameTerms ? "stay" : "capacity or cap"));
        }
    }

    private void checkNoDeparture(Row row) {
        if (!row.stay.times().isEmpty()) {
            throw table.error(
                    row.line,
                    Text.quoted(row.person.id()) + " leaves, but nothing says when the market"
                            + " begins. Fill in arrives, or give the market file a time column.");
        }
    }

    private record Row(int line, Person person, Terms terms, StayColumns.Written stay) {}
}
