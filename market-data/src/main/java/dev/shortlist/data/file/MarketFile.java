package dev.shortlist.data.file;

import dev.shortlist.data.MarketData;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Reads and writes market files: CSV with a row for each pair.
 *
 * <p>Reading takes one pass and tolerates the ways in which spreadsheets and databases save a table. What it cannot be
 * sure of, it refuses with a {@link dev.shortlist.data.BadInputException} that names the line and the fix.
 */
public final class MarketFile {
    private MarketFile() {}

    /**
     * The file's two-sided markets, in order of name.
     *
     * @param history which of {@link Column#OUTCOME} and {@link Column#TIME} to read; the other is not even checked
     * @param notes receives a sentence for each kind of thing that was skipped or assumed
     */
    public static List<MarketData> read(
            Source source, ReadOptions options, Set<Column> history, Consumer<String> notes) {
        return read(source, options, List.of(Column.FREELANCER, Column.EMPLOYER), history, notes);
    }

    /** Like {@link #read}, for a file whose columns {@code a} and {@code b} share one id space. */
    public static List<MarketData> readGeneral(
            Source source, ReadOptions options, Set<Column> history, Consumer<String> notes) {
        return read(source, options, List.of(Column.A, Column.B), history, notes);
    }

    /** Writes a two-sided market's pairs, with their weights and probabilities. */
    public static void write(MarketData market, Appendable out) {
        var csv = CsvWriter.ofPairs(out, false, Column.WEIGHT.label(), Column.PROBABILITY.label());
        for (int pair = 0; pair < market.size(); pair++) {
            csv.row(
                    market.name(),
                    market.freelancer(pair),
                    market.employer(pair),
                    market.weight(pair),
                    market.probability(pair, Double.NaN));
        }
    }

    private static List<MarketData> read(
            Source source, ReadOptions options, List<Column> ends, Set<Column> history, Consumer<String> notes) {
        List<Column> optional = new ArrayList<>(List.of(Column.MARKET, Column.WEIGHT, Column.PROBABILITY));
        optional.addAll(history);
        List<MarketData> markets =
                Table.read(source, options, ends, optional, notes, table -> markets(table, options, ends));
        if (markets.isEmpty()) {
            notes.accept(source.says("there are no rows below the header."));
        }
        return markets;
    }

    private static List<MarketData> markets(Table table, ReadOptions options, List<Column> ends) {
        boolean general = ends.contains(Column.A);
        var names = new IdColumn(table, Column.MARKET, options);
        var freelancers = new IdColumn(table, ends.get(0), options);
        var employers = new IdColumn(table, ends.get(1), options);
        var numbers = new NumberColumns(table, options);
        TimeColumn times = table.has(Column.TIME) ? new TimeColumn(table, options) : null;
        var rows = new TreeMap<String, MarketRows>();
        while (table.next()) {
            String freelancer = freelancers.read();
            String employer = employers.read();
            if (general && freelancer.equals(employer)) {
                throw table.invalid(Column.B, "so is a, and nobody can be matched with themselves. Delete the row.");
            }
            rows.computeIfAbsent(
                            table.has(Column.MARKET) ? names.read() : MarketData.DEFAULT_NAME,
                            name -> new MarketRows(name, general, table, numbers, times))
                    .add(freelancer, employer);
        }
        List<MarketData> markets = new ArrayList<>();
        // Each market's rows are let go as soon as they are settled.
        while (!rows.isEmpty()) {
            markets.add(rows.pollFirstEntry().getValue().settle());
        }
        return List.copyOf(markets);
    }
}
