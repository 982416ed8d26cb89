package dev.shortlist.data.file;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running text as a formula, by the usual leading apostrophe. Text that already looks guarded
 * gets one more, so that {@code unguarded(guarded(text))} is always the text.
 */
final class Formulas {
    private static final String STARTERS = "=+-@\t\r\uFF1D\uFF0B\uFF0D\uFF20";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+");

    private Formulas() {}

    static String guarded(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    static String unguarded(String cell) {
        return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\'') {
            start++;
        }
        return start < text.length()
                && STARTERS.indexOf(text.charAt(start)) >= 0
                && !NEGATIVE_NUMBER.matcher(text.substring(start)).matches();
    }
}
