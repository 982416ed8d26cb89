package dev.shortlist.data.file;

import dev.shortlist.data.BadInputException;
import dev.shortlist.data.Text;
import dev.shortlist.data.file.ReadOptions.DecimalMark;
import dev.shortlist.market.settings.Limits;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads weights and probabilities, and works out from all of them together what a weight such as 1,200 means. That
 * is known only at the end of the file, so such a weight is first read as 1.2 and then {@linkplain #settled settled}.
 */
final class NumberColumns {
    private static final Set<String> NOT_STATED = Set.of("", "-", "na", "n/a", "#n/a", "null", "none", "\\n");

    private final Table table;
    private final @Nullable DecimalMark stated;
    private final boolean headedPercent;
    private final Set<DecimalMark> weightMarks = EnumSet.noneOf(DecimalMark.class);
    private final Set<DecimalMark> probabilityMarks = EnumSet.noneOf(DecimalMark.class);
    private final Map<DecimalMark, Doubt> firstDoubts = new EnumMap<>(DecimalMark.class);
    private String currency = "";

    NumberColumns(Table table, ReadOptions options) {
        this.table = table;
        stated = options.decimalMark();
        headedPercent = table.has(Column.PROBABILITY)
                && table.heading(Column.PROBABILITY).contains("%");
    }

    /** Whether a cell is one of the ways in which databases and spreadsheets write "no value". */
    static boolean isNotStated(String cell) {
        return cell.length() <= 4 && NOT_STATED.contains(cell.toLowerCase(Locale.ROOT));
    }

    Numeral weight() {
        String cell = table.text(Column.WEIGHT);
        if (cell.isEmpty()) {
            if (table.has(Column.WEIGHT)) {
                table.remark(table.line(), "weight is empty, so it counts as 1");
            }
            return new Numeral(1, null, false, "");
        }
        Numeral weight = Numeral.parse(cell);
        if (weight == null || !Double.isFinite(weight.value())) {
            throw table.invalid(Column.WEIGHT, "must be a number such as 12.5. An empty cell counts as 1.");
        }
        if (weight.value() < 0) {
            throw table.invalid(Column.WEIGHT, "cannot be negative. It is the value of the hire: use 0 for none.");
        }
        if (weight.value() > Limits.MAX_WEIGHT) {
            throw table.invalid(Column.WEIGHT, "must be at most " + Limits.MAX_WEIGHT + ". Use a larger unit.");
        }
        if (weight.unit().equals("%")) {
            return new Numeral(hundredth(weight.value()), weight.mark(), false, "");
        }
        checkCurrency(weight.unit());
        DecimalMark mark = weight.mark();
        if (mark != null && weight.doubtful()) {
            firstDoubts.computeIfAbsent(mark, first -> new Doubt(table.line(), cell));
        } else if (mark != null) {
            checkMark(Column.WEIGHT, mark);
            weightMarks.add(mark);
        }
        return weight;
    }

    /** NaN if the row states none. */
    double probability() {
        String cell = table.text(Column.PROBABILITY);
        if (isNotStated(cell)) {
            return Double.NaN;
        }
        Numeral written = Numeral.parse(cell);
        if (written == null || !(written.unit().isEmpty() || written.unit().equals("%"))) {
            throw table.invalid(Column.PROBABILITY, "must be a number such as 0.35 or 35%, or empty for the default.");
        }
        boolean percent = headedPercent || !written.unit().isEmpty();
        double value = percent && Double.isFinite(written.value()) ? hundredth(written.value()) : written.value();
        if (value < 0 || value > 1) {
            String fix = !percent && value > 1 && value <= 100 ? " For a percentage, write " + cell + "%." : "";
            throw table.invalid(Column.PROBABILITY, "must be between 0 and 1." + fix);
        }
        if (written.mark() != null) {
            checkMark(Column.PROBABILITY, written.mark());
            probabilityMarks.add(written.mark());
        }
        return value;
    }

    /** The true value of a weight whose mark was doubtful. Call it once every row has been read. */
    double settled(double weight, DecimalMark writtenWith) {
        return writtenWith == decimalMark(writtenWith) ? weight : Math.rint(weight * 1000);
    }

    private DecimalMark decimalMark(DecimalMark doubted) {
        if (stated != null) {
            return stated;
        }
        Set<DecimalMark> shown = weightMarks.isEmpty() ? probabilityMarks : weightMarks;
        if (shown.size() == 1) {
            return shown.iterator().next();
        }
        // Semicolons are how spreadsheets save CSV where the comma is the decimal mark and 1.200 is twelve hundred.
        if (shown.isEmpty() && !firstDoubts.containsKey(DecimalMark.COMMA) && table.separator() != ';') {
            return DecimalMark.POINT;
        }
        throw ambiguous(firstDoubts.getOrDefault(doubted, new Doubt(0, "")));
    }

    private BadInputException ambiguous(Doubt doubt) {
        return table.error(
                doubt.line,
                "weight is " + Text.quoted(doubt.cell) + ", and the file does not show whether that mark separates"
                        + " thousands or decimals. Pass --decimal-mark point or --decimal-mark comma.");
    }

    private void checkMark(Column column, DecimalMark mark) {
        if (stated != null && mark != stated) {
            throw table.invalid(column, "--decimal-mark is " + stated.name().toLowerCase(Locale.ROOT) + ".");
        }
    }

    private void checkCurrency(String unit) {
        if (currency.isEmpty()) {
            currency = unit;
        } else if (!unit.isEmpty() && !unit.equals(currency)) {
            throw table.invalid(
                    Column.WEIGHT, "earlier weights are in " + currency + ". Convert them to one currency.");
        }
    }

    /** In decimal, so that 35% is the same double as 0.35. */
    private static double hundredth(double percent) {
        return BigDecimal.valueOf(percent).movePointLeft(2).doubleValue();
    }

    private record Doubt(int line, String cell) {}
}
