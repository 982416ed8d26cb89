package dev.shortlist.data.file;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Terms;
import dev.shortlist.data.Text;
import dev.shortlist.market.Limits;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads participants files: CSV with a row for each person whose capacity or cap is not the usual one. */
public final class ParticipantsFile {
    private final Table table;
    private final IdColumn marketIds;
    private final IdColumn personIds;
    private final Map<Person, List<String>> marketsOf = new HashMap<>();
    private final Map<String, Map<Person, Row>> rows = new HashMap<>();

    private ParticipantsFile(Table table, ReadOptions options, List<MarketData> markets) {
        this.table = table;
        marketIds = new IdColumn(table, Column.MARKET, options);
        personIds = new IdColumn(table, Column.ID, options);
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

    /** The markets with the file's capacities and caps. Without a market column, a row holds in every market. */
    public static List<MarketData> apply(
            Source source, ReadOptions options, List<MarketData> markets, Consumer<String> notes) {
        return Table.read(
                source,
                options,
                List.of(Column.SIDE, Column.ID),
                List.of(Column.MARKET, Column.CAPACITY, Column.CAP),
                notes,
                table -> {
                    if (!table.has(Column.CAPACITY) && !table.has(Column.CAP)) {
                        throw source.error("there is neither a capacity nor a cap column. Add one, or name it with"
                                + " --column capacity=HEADING.");
                    }
                    var file = new ParticipantsFile(table, options, markets);
                    file.readRows();
                    return markets.stream().map(file::applyTo).toList();
                });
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
        var row = new Row(
                table.line(), new Terms(capacity == null ? 1 : capacity, wholeNumber(Column.CAP, Limits.MAX_CAP)));
        List<String> markets = marketsOf.getOrDefault(person, List.of());
        if (table.has(Column.MARKET)) {
            String named = marketIds.read();
            markets = markets.contains(named) ? List.of(named) : List.of();
        }
        if (markets.isEmpty()) {
            table.remark(table.line(), "skipped someone who has no pair in the market file");
        }
        for (String market : markets) {
            Row earlier =
                    rows.computeIfAbsent(market, first -> new LinkedHashMap<>()).putIfAbsent(person, row);
            if (earlier != null && !earlier.terms.equals(row.terms)) {
                throw table.error(
                        table.line(),
                        Text.quoted(person.id()) + " is also on line " + earlier.line
                                + ", with another capacity or cap. Keep one of the two rows.");
            }
        }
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
        Map<Person, Terms> terms = new LinkedHashMap<>();
        rows.getOrDefault(market.name(), Map.of()).forEach((person, row) -> terms.put(person, row.terms));
        return market.withParticipants(terms);
    }

    private record Row(int line, Terms terms) {}
}
