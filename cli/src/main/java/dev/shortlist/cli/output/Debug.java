package dev.shortlist.cli.output;

/** The switch that turns on stack traces and full logs. */
public final class Debug {
    public static final String VARIABLE = "SHORTLIST_DEBUG";

    private Debug() {}

    public static boolean isOn() {
        return System.getenv(VARIABLE) != null;
    }
}
