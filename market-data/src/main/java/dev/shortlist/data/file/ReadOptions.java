package dev.shortlist.data.file;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file, where the file cannot say it itself. Null means "work it out, or refuse".
 *
 * @param headings the headings of columns that go by other names
 * @param encoding the encoding of a file without a byte-order mark
 * @param decimalMark settles numbers such as 1,200
 * @param dateOrder settles dates such as 01/02/2024
 * @param exactIds keeps ids that merely look alike apart, and leaves their Unicode form alone
 */
public record ReadOptions(
        Map<Column, String> headings,
        @Nullable Charset encoding,
        @Nullable DecimalMark decimalMark,
        @Nullable DateOrder dateOrder,
        boolean exactIds) {
    public static final ReadOptions DEFAULTS = new ReadOptions(Map.of(), null, null, null, false);

    public ReadOptions {
        headings = Map.copyOf(headings);
    }

    /** What stands between a number's whole part and its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** Which of a date's first two numbers is the day. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }
}
