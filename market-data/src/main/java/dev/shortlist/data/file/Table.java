package dev.shortlist.data.file;

import dev.shortlist.data.BadInputException;
import dev.shortlist.data.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVRecord;

/** A cursor over the data rows of a CSV file: the one place where any command reads one. */
final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");

    private final Source source;
    private final Decoder decoder;
    private final HeadingRow header;
    private final Columns columns;
    private final int[] positions = new int[Column.values().length];
    private final int width;
    private final Iterator<CSVRecord> records;
    private final Map<String, Remark> remarks = new LinkedHashMap<>();
    private String[] cells = {};
    private int line;
    private int nextLine;

    private Table(Source source, Decoder decoder, HeadingRow header, Columns columns) throws IOException {
        this.source = source;
        this.decoder = decoder;
        this.header = header;
        this.columns = columns;
        Arrays.fill(positions, -1);
        header.locate(source, columns.read()).forEach((column, position) -> positions[slot(column)] = position);
        width = Arrays.stream(positions).max().orElseThrow() + 1;
        records = HeadingRow.format(header.separator()).parse(decoder.reader()).iterator();
        nextLine = header.line() + 1;
    }

    /** Opens the source, hands its table to {@code reading}, and reports to {@code notes} what was passed over. */
    static <T> T read(
            Source source, ReadOptions options, Columns columns, Consumer<String> notes, Function<Table, T> reading) {
        try (InputStream bytes = source.open()) {
            var decoder = new Decoder(source, bytes, options.encoding(), notes);
            var table = new Table(
                    source, decoder, HeadingRow.find(source, decoder, columns.required(), options.headings()), columns);
            T result = reading.apply(table);
            table.report(notes);
            return result;
        } catch (UncheckedIOException e) {
            throw source.unreadable(Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** Moves to the next row of data, if there is one. */
    boolean next() {
        while (advance()) {
            if (holdsData()) {
                checkWidth();
                return true;
            }
        }
        return false;
    }

    boolean has(Column column) {
        return positions[slot(column)] >= 0;
    }

    String heading(Column column) {
        return header.headings().get(positions[slot(column)]);
    }

    char separator() {
        return header.separator();
    }

    /** The line on which the current row starts. */
    int line() {
        return line;
    }

    /** The current row's cell without its padding; empty if the file has no such column. */
    String text(Column column) {
        int position = positions[slot(column)];
        return position < 0 || position >= cells.length ? "" : trimmed(decoder.decode(cells[position], line));
    }

    /** The error "weight is "x", but ..." for the current row. */
    BadInputException invalid(Column column, String but) {
        return error(line, column.label() + " is " + Text.quoted(text(column)) + ", but " + but);
    }

    BadInputException error(int at, String message) {
        return source.error(at, message);
    }

    /** Tells the user of something that was tolerated: once, however many rows it concerns. */
    void remark(int at, String message) {
        remarks.computeIfAbsent(message, first -> new Remark(at)).rows++;
    }

    static String trimmed(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isPadding(char c) {
        if (c < 0x7F) {
            return c == 0 || (c <= ' ' && Character.isWhitespace(c));
        }
        return Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    private boolean advance() {
        line = nextLine;
        try {
            if (!records.hasNext()) {
                return false;
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw error(
                        line, "a quote is never closed, or text follows it. Write a quote inside quotes twice (\"\").");
            }
            throw e;
        }
        CSVRecord record = records.next();
        cells = record.values();
        nextLine = header.line() + (int) record.getParser().getCurrentLineNumber() + 1;
        return true;
    }

    private boolean holdsData() {
        boolean complete = true;
        boolean repeatsHeader = true;
        for (Column column : columns.required()) {
            String text = text(column);
            complete &= !text.isEmpty();
            repeatsHeader &= text.equals(heading(column));
        }
        if (complete) {
            // In a general graph, people may well be called a and b.
            repeatsHeader = repeatsHeader && !columns.required().contains(Column.A);
            if (repeatsHeader) {
                remark(line, "skipped a repeat of the header");
            }
            return !repeatsHeader;
        }
        String first = Arrays.stream(cells)
                .map(cell -> trimmed(decoder.decodeLeniently(cell)))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
        if (TOTAL.matcher(first).matches()) {
            remark(line, "skipped a row of totals");
            return false;
        }
        // A code fence closes a table that was copied from a chat, and Ctrl-Z ends a file from DOS.
        return !(first.isEmpty() || first.equals("```") || first.equals("\u001A"));
    }

    private void checkWidth() {
        int headed = header.headings().size();
        for (int i = headed; i < cells.length; i++) {
            if (!cells[i].isBlank()) {
                throw error(
                        line,
                        Text.format(
                                "the row has %d cells, but the header has %d. Put quotes around a value that holds a %s.",
                                cells.length, headed, Text.quoted(String.valueOf(separator()))));
            }
        }
        if (cells.length < width) {
            remark(line, "the row is shorter than the header, so its last cells count as empty");
        }
    }

    private void report(Consumer<String> notes) {
        List<String> unknown = new ArrayList<>();
        IntStream.range(0, header.headings().size())
                .filter(i -> Arrays.stream(positions).noneMatch(position -> position == i))
                .mapToObj(header.headings()::get)
                .filter(heading -> !heading.isEmpty() && !header.renamed().containsValue(heading))
                .filter(heading -> columns.unread().stream().noneMatch(column -> column.isUsuallyHeaded(heading)))
                .forEach(unknown::add);
        if (!unknown.isEmpty()) {
            notes.accept(source.says(
                    "not using " + HeadingRow.listed(unknown) + ". To use a column, name it with --column."));
        }
        remarks.forEach((message, remark) -> notes.accept(source.says(
                remark.firstLine,
                message + (remark.rows > 1 ? " (and " + Text.count(remark.rows - 1, "more row") + ")." : "."))));
    }

    @SuppressWarnings("EnumOrdinal") // An array, because this is on the path of every cell.
    private static int slot(Column column) {
        return column.ordinal();
    }

    private static final class Remark {
        private final int firstLine;
        private int rows;

        Remark(int firstLine) {
            this.firstLine = firstLine;
        }
    }
}
