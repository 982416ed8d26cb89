package dev.shortlist.data.file;

import dev.shortlist.data.file.ReadOptions.DecimalMark;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as someone wrote it.
 *
 * @param value the number, taking a doubtful mark to be the decimal mark
 * @param mark the decimal mark that the writer uses, if the number shows it
 * @param doubtful whether that mark could also separate thousands, as in 1,200
 * @param unit a percent or currency sign, or empty
 */
record Numeral(double value, @Nullable DecimalMark mark, boolean doubtful, String unit) {
    private static final Pattern WITH_UNIT =
            Pattern.compile("([+-]?)(\\p{Sc}?) ?([\\d.,][\\d.,' ]*?)([eE][+-]?\\d{1,4})? ?([%\\p{Sc}]?)");
    private static final Pattern UNGROUPED = Pattern.compile("(\\d+|(?=[.,]\\d))(?:([.,])(\\d*))?");
    private static final Pattern GROUPED =
            Pattern.compile("([1-9]\\d{0,2}([.,' ])(?:\\d{2,3}\\2)*\\d{3})(?:(?!\\2)([.,])(\\d+))?");
    private static final int LONGEST = 400;
    private static final int EXACT_DIGITS = 15;

    /** Null if the text is no number. */
    static @Nullable Numeral parse(String text) {
        Numeral plain = parsePlain(text);
        if (plain != null || text.length() > LONGEST) {
            return plain;
        }
        Matcher parts = WITH_UNIT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2019', '\''));
        if (!parts.matches()) {
            return null;
        }
        String sign = parts.group(1);
        String exponent = parts.group(4) == null ? "" : parts.group(4);
        String unit = parts.group(2) + parts.group(5);
        Matcher digits = UNGROUPED.matcher(parts.group(3));
        if (digits.matches()) {
            String whole = digits.group(1);
            String fraction = digits.group(3) == null ? "" : digits.group(3);
            return new Numeral(
                    Double.parseDouble(sign + whole + "." + fraction + exponent),
                    markOf(digits.group(2)),
                    exponent.isEmpty() && couldBeThousands(whole, whole.length(), fraction.length()),
                    unit);
        }
        digits = GROUPED.matcher(parts.group(3));
        if (!digits.matches()) {
            return null;
        }
        String whole = digits.group(1).replace(digits.group(2), "");
        String fraction = digits.group(4) == null ? "" : digits.group(4);
        return new Numeral(
                Double.parseDouble(sign + whole + "." + fraction + exponent), markOf(digits.group(3)), false, unit);
    }

    /** Digits with at most one mark, which is nearly every number in every file, without a regular expression. */
    private static @Nullable Numeral parsePlain(String text) {
        long digits = 0;
        long scale = 1;
        int markAt = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                scale *= markAt < 0 ? 1 : 10;
            } else if ((c == '.' || c == ',') && markAt < 0 && i > 0) {
                markAt = i;
            } else {
                return null;
            }
        }
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        // Both are exact as doubles, so their quotient is the correctly rounded value.
        double value =
                text.length() <= EXACT_DIGITS ? (double) digits / scale : Double.parseDouble(text.replace(',', '.'));
        if (markAt < 0) {
            return new Numeral(value, null, false, "");
        }
        DecimalMark mark = text.charAt(markAt) == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
        return new Numeral(value, mark, couldBeThousands(text, markAt, text.length() - markAt - 1), "");
    }

    private static boolean couldBeThousands(String text, int wholeDigits, int fractionDigits) {
        return fractionDigits == 3 && wholeDigits >= 1 && wholeDigits <= 3 && text.charAt(0) != '0';
    }

    private static @Nullable DecimalMark markOf(@Nullable String mark) {
        if (mark == null) {
            return null;
        }
        return mark.equals(".") ? DecimalMark.POINT : DecimalMark.COMMA;
    }
}
