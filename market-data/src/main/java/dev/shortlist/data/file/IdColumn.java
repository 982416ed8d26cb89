package dev.shortlist.data.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.data.Text;
import dev.shortlist.market.settings.Limits;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads a column of ids. An id is text, so 007 is not 7, and each distinct id is checked and stored once. */
final class IdColumn {
    private final Table table;
    private final Column column;
    private final boolean exact;
    private final Map<String, String> byCell = new HashMap<>();
    private final Map<String, String> byLook = new HashMap<>();
    private boolean remarked;

    IdColumn(Table table, Column column, ReadOptions options) {
        this.table = table;
        this.column = column;
        exact = options.exactIds();
    }

    String read() {
        String cell = table.text(column);
        String id = byCell.get(cell);
        if (id == null) {
            id = Formulas.unguarded(exact ? cell : normalized(cell));
            check(id);
            if (!exact) {
                checkLook(id);
            }
            byCell.put(cell, id);
        }
        return id;
    }

    private void check(String id) {
        if (id.isBlank()) {
            throw table.error(
                    table.line(),
                    column.label() + " is empty. Fill it in, or delete the row if it holds units or a comment.");
        }
        if (id.getBytes(UTF_8).length > Limits.MAX_ID_BYTES) {
            throw table.invalid(
                    column, "an id has at most " + Limits.MAX_ID_BYTES + " bytes. Is a closing quote missing?");
        }
        if (id.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t' && c != '\n' && c != '\r')) {
            throw table.invalid(column, "an id cannot hold control characters. Remove them.");
        }
    }

    private void checkLook(String id) {
        String look = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        String earlier = byLook.putIfAbsent(look.endsWith(".") ? look.substring(0, look.length() - 1) : look, id);
        if (earlier == null || earlier.equals(id)) {
            return;
        }
        String both = Text.quoted(earlier) + " and " + Text.quoted(id);
        if (column == Column.MARKET) {
            // A market split by a typo gives everyone in it a second cap and a second hire.
            throw table.error(
                    table.line(),
                    "the markets " + both + " differ only in letter case, width or a final period. Spell them alike,"
                            + " or pass --exact-ids if they are two markets.");
        }
        if (!remarked) {
            table.remark(table.line(), both + " look alike, but count as two people");
            remarked = true;
        }
    }

    /** The same name typed on a Mac, on Windows or copied from a web page is the same id. */
    private static String normalized(String cell) {
        return Decoder.isAscii(cell)
                ? cell
                : Normalizer.normalize(cell, Normalizer.Form.NFC).replace('\u00A0', ' ');
    }
}
