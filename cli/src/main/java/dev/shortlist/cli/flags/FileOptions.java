package dev.shortlist.cli.flags;

import dev.shortlist.cli.output.Progress;
import dev.shortlist.data.BadInputException;
import dev.shortlist.data.MarketData;
import dev.shortlist.data.file.Column;
import dev.shortlist.data.file.MarketFile;
import dev.shortlist.data.file.ParticipantsFile;
import dev.shortlist.data.file.ReadOptions;
import dev.shortlist.data.file.ReadOptions.DateOrder;
import dev.shortlist.data.file.ReadOptions.DecimalMark;
import dev.shortlist.data.file.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads a market file, and the reading itself. */
public final class FileOptions {
    public static final String FILE =
            "A market file: CSV with the columns freelancer and employer, and optionally market,"
                    + " weight, probability, outcome, time and takes. May be gzipped; - is standard input.";

    @Option(
            names = "--participants",
            paramLabel = "FILE",
            description =
                    "The people: CSV with side and id, and any of market, capacity, cap, arrives, leaves and until.")
    private @Nullable Path participants;

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADING",
            description = "Where a column has another heading, such as --column employer=job_id. Repeatable.")
    private Map<Column, String> headings = new EnumMap<>(Column.class);

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "For a file that is not UTF-8, UTF-16 or Windows-1252, such as GBK.")
    private @Nullable Charset encoding;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "For a file that does not show what a number like 1,200 means.")
    private @Nullable DecimalMark decimalMark;

    @Option(
            names = "--exact-ids",
            description = "Keep ids apart that differ only in Unicode form, and markets that differ only in case.")
    private boolean exactIds;

    /** Reads the markets for a run with simulated people: with their outcomes and times, and at least one pair. */
    public List<MarketData> readHistory(Path file, PeopleOptions people, Progress progress) {
        return notEmpty(read(file, Column.HISTORY, people.dateOrder(), progress));
    }

    /** Applies {@code --participants}, if it was given, for a run with simulated people. */
    public List<MarketData> withParticipants(List<MarketData> markets, PeopleOptions people, Progress progress) {
        return withParticipants(markets, Column.HISTORY, people.dateOrder(), progress);
    }

    /** The files that are read: this market file, and the participants file if there is one. */
    public List<Path> inputs(Path file) {
        return participants == null ? List.of(file) : List.of(file, participants);
    }

    public List<MarketData> read(Path file, Set<Column> history, Progress progress) {
        return read(file, history, null, progress);
    }

    public List<MarketData> readGeneral(Path file, Set<Column> history, Progress progress) {
        if (participants != null) {
            throw new BadInputException(
                    "--participants needs a two-sided market. Leave out --general or --participants.");
        }
        progress.status("Reading " + file);
        return MarketFile.readGeneral(source(file), options(null), history, progress::say);
    }

    public static List<MarketData> notEmpty(List<MarketData> markets) {
        if (markets.isEmpty()) {
            throw new BadInputException("there is nothing to do without pairs. Give a file with at least one row.");
        }
        return markets;
    }

    private List<MarketData> read(Path file, Set<Column> history, @Nullable DateOrder dateOrder, Progress progress) {
        if (isStandardInput(file) && participants != null && isStandardInput(participants)) {
            throw new BadInputException("only one of the two files can be standard input. Give the other a name.");
        }
        progress.status("Reading " + file);
        return withParticipants(
                MarketFile.read(source(file), options(dateOrder), history, progress::say),
                history,
                dateOrder,
                progress);
    }

    private List<MarketData> withParticipants(
            List<MarketData> markets, Set<Column> history, @Nullable DateOrder dateOrder, Progress progress) {
        return participants == null
                ? markets
                : ParticipantsFile.apply(source(participants), options(dateOrder), history, markets, progress::say);
    }

    private ReadOptions options(@Nullable DateOrder dateOrder) {
        return new ReadOptions(headings, encoding, decimalMark, dateOrder, exactIds);
    }

    public static String nameOf(Path file) {
        return isStandardInput(file) ? "standard input" : String.valueOf(file.getFileName());
    }

    private static Source source(Path file) {
        return isStandardInput(file) ? Source.of(nameOf(file), System.in) : Source.of(file);
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }
}
