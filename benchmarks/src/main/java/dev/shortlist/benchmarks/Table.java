package dev.shortlist.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a Markdown table row by row, so that a long run shows its results as they come. */
final class Table {
    private Table() {}

    static void header(String... columns) {
        System.out.printf(
                "%n%d cores, %s %s, heap %d MiB%n%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                Runtime.getRuntime().maxMemory() >> 20);
        row((Object[]) columns);
        System.out.println("|" + " --- |".repeat(columns.length));
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String share(double share) {
        return String.format(Locale.ROOT, "%.4f", share);
    }

    /** Counts get separators, and measurements three significant digits. */
    private static String text(Object cell) {
        if (cell instanceof Double value) {
            return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
        }
        return cell instanceof Number count ? String.format(Locale.ROOT, "%,d", count.longValue()) : cell.toString();
    }
}
