package dev.shortlist.data.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV in which text stays text in a spreadsheet, and which reads back to the same values. */
public final class CsvWriter {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private final Appendable out;
    private final StringBuilder line = new StringBuilder();

    /** Starts with the header. The caller flushes and closes {@code out}. */
    public CsvWriter(Appendable out, List<String> headings) {
        this.out = out;
        row(headings.toArray());
    }

    /** Starts a table whose rows begin with a market and two people, headed as a market file of that kind is. */
    public static CsvWriter ofPairs(Appendable out, boolean general, String... furtherHeadings) {
        Stream<Column> pair = general
                ? Stream.of(Column.MARKET, Column.A, Column.B)
                : Stream.of(Column.MARKET, Column.FREELANCER, Column.EMPLOYER);
        return new CsvWriter(
                out,
                Stream.concat(pair.map(Column::label), Stream.of(furtherHeadings))
                        .toList());
    }

    /** Writes text, numbers, instants in ISO-8601 and choices in lower case. NaN is an empty cell. */
    public void row(Object... cells) {
        try {
            line.setLength(0);
            for (int i = 0; i < cells.length; i++) {
                FORMAT.print(cell(cells[i]), line, i == 0);
            }
            out.append(line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return number.isNaN() ? "" : plain(number);
        }
        if (value instanceof Enum<?> choice) {
            return choice.name().toLowerCase(Locale.ROOT);
        }
        return value instanceof Number ? value.toString() : Formulas.guarded(value.toString());
    }

    private static String plain(double number) {
        String text = Double.toString(number);
        if (text.indexOf('E') >= 0 && Math.abs(Math.getExponent(number)) < 64) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
