package dev.shortlist.data.file;

import static java.util.stream.Collectors.joining;

import dev.shortlist.data.BadInputException;
import dev.shortlist.data.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.IOUtils;

/** A line of headings, and the separator that splits it. Whatever stands above it is a title. */
record HeadingRow(int line, char separator, List<String> headings, Map<Column, String> renamed) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int SEARCHED_LINES = 50;
    private static final int SEARCHED_CHARACTERS = 1 << 18;

    /** Finds the first line that has every required column, and leaves the decoder's reader just after it. */
    static HeadingRow find(Source source, Decoder decoder, List<Column> required, Map<Column, String> renamed)
            throws IOException {
        List<String> lines = firstLines(decoder.reader());
        List<HeadingRow> candidates = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : SEPARATORS) {
                var header = new HeadingRow(i + 1, separator, split(lines.get(i), separator, decoder), renamed);
                if (header.missing(required).isEmpty()) {
                    for (int skipped = 0; skipped <= i; skipped++) {
                        decoder.reader().readLine();
                    }
                    return header;
                }
                candidates.add(header);
            }
        }
        throw candidates.stream()
                .filter(header -> header.headings.stream().anyMatch(heading -> !heading.isEmpty()))
                .min(Comparator.comparingInt(
                                (HeadingRow header) -> header.missing(required).size())
                        .thenComparingInt(header -> -header.headings.size()))
                .map(likeliest ->
                        likeliest.lacks(source, likeliest.missing(required).get(0)))
                .orElseGet(() -> source.error("the file is empty. It needs a header with the columns "
                        + required.stream().map(Column::label).collect(joining(" and ")) + "."));
    }

    static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** Where each of these columns stands, leaving out those that the file does not have. */
    Map<Column, Integer> locate(Source source, List<Column> columns) {
        Map<Column, Integer> positions = new EnumMap<>(Column.class);
        for (Column column : columns) {
            int[] found = positionsOf(column);
            if (found.length > 1) {
                throw source.error(
                        line,
                        Text.format(
                                "both %s and %s could be the %s column. Rename one, or choose with --column %3$s=HEADING.",
                                Text.quoted(headings.get(found[0])),
                                Text.quoted(headings.get(found[1])),
                                column.label()));
            } else if (found.length == 1) {
                positions.put(column, found[0]);
            } else if (renamed.containsKey(column)) {
                throw lacks(source, column);
            }
        }
        return positions;
    }

    private int[] positionsOf(Column column) {
        String given = renamed.get(column);
        return IntStream.range(0, headings.size())
                .filter(i -> given == null
                        ? column.isUsuallyHeaded(headings.get(i)) && !isGivenToAnother(headings.get(i))
                        : isSame(headings.get(i), given))
                .toArray();
    }

    private boolean isGivenToAnother(String heading) {
        return renamed.values().stream().anyMatch(given -> isSame(heading, given));
    }

    private static boolean isSame(String heading, String given) {
        String bare = Column.bare(given);
        return bare.isEmpty() ? heading.equals(given) : bare.equals(Column.bare(heading));
    }

    private List<Column> missing(List<Column> required) {
        return required.stream()
                .filter(column -> positionsOf(column).length == 0)
                .toList();
    }

    private BadInputException lacks(Source source, Column column) {
        String given = renamed.get(column);
        return source.error(
                line,
                Text.format(
                        "there is no %s column among %s. Name the right one with --column %s=HEADING.%s",
                        given == null && column.label().length() > 1
                                ? column.label()
                                : Text.quoted(Objects.requireNonNullElse(given, column.label())),
                        listed(headings),
                        column.label(),
                        headings.containsAll(List.of("a", "b"))
                                ? " For a graph without sides, plan and match take --general."
                                : ""));
    }

    static String listed(List<String> headings) {
        int shown = 12;
        return headings.stream().limit(shown).map(Text::quoted).collect(joining(", "))
                + (headings.size() > shown ? " and " + (headings.size() - shown) + " more" : "");
    }

    private static List<String> firstLines(BufferedReader reader) throws IOException {
        char[] start = new char[SEARCHED_CHARACTERS];
        reader.mark(start.length + 1);
        int length = IOUtils.read(reader, start);
        reader.reset();
        return new String(start, 0, length).lines().limit(SEARCHED_LINES).toList();
    }

    private static List<String> split(String line, char separator, Decoder decoder) throws IOException {
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            return parser.stream()
                    .flatMap(cells -> cells.stream())
                    .map(cell -> Table.trimmed(decoder.decodeLeniently(cell)))
                    .toList();
        } catch (UncheckedIOException notCsvWithThisSeparator) {
            return List.of();
        }
    }
}
