package dev.shortlist.data.file;

import dev.shortlist.data.Text;
import dev.shortlist.data.file.ReadOptions.DateOrder;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times in a file. Whether 01/02/2024 is in January may show only on a later row or in another column, so
 * both readings are kept until one of them fails. A time without a zone is UTC.
 */
final class TimeColumns {
    private static final Pattern DATE_AND_TIME = Pattern.compile("(\\w{1,9})([-/. ]) ?(\\w{1,9})[-/., ] ?(\\d{1,4})"
            + "(?:(?:T|,? )(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([AP]M)?"
            + " ?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?)?");
    private static final long INVALID = Long.MIN_VALUE;
    private static final long SPREADSHEET_DAY_OF_1970 = 25_569;

    private final Table table;
    private final LongArrayList dayFirst = new LongArrayList();
    private final LongArrayList monthFirst = new LongArrayList();
    private @Nullable DateOrder order;
    private int firstDoubtfulLine;
    private String firstDoubtful = "";

    TimeColumns(Table table, ReadOptions options) {
        this.table = table;
        order = options.dateOrder();
    }

    /** Reads the current row's time, and returns the number by which {@link #settled} knows it. */
    int read(Column column) {
        String cell = table.text(column);
        Matcher parts = DATE_AND_TIME.matcher(cell.toUpperCase(Locale.ROOT));
        boolean date = parts.matches();
        long asDayFirst = date ? instant(parts, DateOrder.DAY_FIRST) : number(column);
        long asMonthFirst = date ? instant(parts, DateOrder.MONTH_FIRST) : asDayFirst;
        if (asDayFirst == INVALID && asMonthFirst == INVALID) {
            throw table.invalid(column, "must be a time such as 2024-01-31 or 2024-01-31T09:30:00Z.");
        }
        if (asDayFirst == INVALID || asMonthFirst == INVALID) {
            DateOrder shown = asDayFirst == INVALID ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
            if (order != null && order != shown) {
                throw table.invalid(column, "day and month stand the other way round before. Write 2024-01-31.");
            }
            order = shown;
        } else if (asDayFirst != asMonthFirst && firstDoubtfulLine == 0) {
            firstDoubtfulLine = table.line();
            firstDoubtful = column.label() + " is " + Text.quoted(cell);
        }
        dayFirst.add(asDayFirst);
        monthFirst.add(asMonthFirst);
        return dayFirst.size() - 1;
    }

    /** A time in epoch milliseconds. Call it once every row has been read. */
    long settled(int number) {
        if (order == null && firstDoubtfulLine > 0) {
            throw table.error(
                    firstDoubtfulLine,
                    firstDoubtful + ", and no date shows whether the day or the month comes"
                            + " first. Pass --date-order day-first or --date-order month-first.");
        }
        return (order == DateOrder.MONTH_FIRST ? monthFirst : dayFirst).getLong(number);
    }

    private long number(Column column) {
        Numeral number = Numeral.parse(table.text(column));
        if (number == null || !number.unit().isEmpty() || number.value() < 0 || number.value() >= 1e14) {
            return INVALID;
        }
        if (number.value() >= 1e11) {
            return Math.round(number.value());
        }
        if (number.value() >= 1e8) {
            return Math.round(number.value() * 1000);
        }
        table.remark(table.line(), column.label() + " is a plain number, so it counts days, as in a spreadsheet");
        return Math.round(
                (number.value() - SPREADSHEET_DAY_OF_1970) * Duration.ofDays(1).toMillis());
    }

    private static long instant(Matcher parts, DateOrder order) {
        try {
            String offset = parts.group(10);
            return date(parts, order)
                    .atTime(parts.group(5) == null ? LocalTime.MIDNIGHT : time(parts))
                    .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset))
                    .toEpochMilli();
        } catch (DateTimeException | NumberFormatException notInThisOrder) {
            return INVALID;
        }
    }

    private static LocalDate date(Matcher parts, DateOrder order) {
        String first = parts.group(1);
        String second = parts.group(3);
        String third = parts.group(4);
        if (first.length() == 4 && !isName(first)) {
            return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third));
        }
        if (third.length() != 2 && third.length() != 4) {
            throw new DateTimeException("no year");
        }
        int year = Integer.parseInt(third) + (third.length() == 2 ? 2000 : 0);
        // Nobody writes the month first with dots.
        boolean dayLeads =
                !isName(first) && (isName(second) || parts.group(2).equals(".") || order == DateOrder.DAY_FIRST);
        return LocalDate.of(year, month(dayLeads ? second : first), Integer.parseInt(dayLeads ? first : second));
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group(5));
        if (parts.group(9) != null) {
            hour = hour % 12 + (parts.group(9).equals("PM") ? 12 : 0);
        }
        int second = parts.group(7) == null ? 0 : Integer.parseInt(parts.group(7));
        int nano = parts.group(8) == null ? 0 : Integer.parseInt((parts.group(8) + "00000000").substring(0, 9));
        return LocalTime.of(hour, Integer.parseInt(parts.group(6)), second, nano);
    }

    private static Month month(String text) {
        for (Month month : Month.values()) {
            if (text.length() >= 3 && month.name().startsWith(text)) {
                return month;
            }
        }
        return Month.of(Integer.parseInt(text));
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }
}
