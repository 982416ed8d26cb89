package dev.shortlist.data.file;

import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.matching.Side;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the cells that hold one of a few words, in any letter case. */
final class Keywords {
    private Keywords() {}

    static RecordedOutcome outcome(Table table) {
        String word = word(table, Column.OUTCOME);
        if (NumberColumns.isNotStated(word)) {
            return RecordedOutcome.UNKNOWN;
        }
        return switch (word) {
            case "1", "yes", "y", "true", "t", "passed", "pass" -> RecordedOutcome.PASSED;
            case "0", "no", "n", "false", "f", "failed", "fail" -> RecordedOutcome.FAILED;
            case "declined" -> RecordedOutcome.DECLINED;
            case "silent" -> RecordedOutcome.SILENT;
            case "unknown", "pending" -> RecordedOutcome.UNKNOWN;
            default -> numericOutcome(table, Numeral.parse(word));
        };
    }

    static Side side(Table table) {
        return switch (word(table, Column.SIDE)) {
            case "freelancer", "freelancers", "f" -> Side.FREELANCER;
            case "employer", "employers", "e" -> Side.EMPLOYER;
            default -> throw table.invalid(Column.SIDE, "must be freelancer or employer.");
        };
    }

    private static RecordedOutcome numericOutcome(Table table, @Nullable Numeral number) {
        if (number == null || !number.unit().isEmpty() || (number.value() != 0 && number.value() != 1)) {
            throw table.invalid(
                    Column.OUTCOME, "must be passed or failed (also yes or no, 1 or 0), declined, silent, or empty.");
        }
        return number.value() == 1 ? RecordedOutcome.PASSED : RecordedOutcome.FAILED;
    }

    /** The cell in lower case and plain forms, without a final period. */
    static String word(Table table, Column column) {
        String cell = table.text(column);
        String word = (Decoder.isAscii(cell) ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT);
        return word.endsWith(".") ? word.substring(0, word.length() - 1) : word;
    }
}
