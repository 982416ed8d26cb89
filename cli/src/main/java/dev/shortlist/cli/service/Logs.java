package dev.shortlist.cli.service;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.shortlist.cli.output.Debug;
import org.slf4j.LoggerFactory;

/** How much a command logs. {@code SHORTLIST_DEBUG} turns everything up, and a user's own configuration wins. */
final class Logs {
    private Logs() {}

    static void show(Level ours, Level libraries) {
        if (System.getProperty("logback.configurationFile") == null) {
            boolean debug = Debug.isOn();
            set("dev.shortlist", debug ? Level.DEBUG : ours);
            set(Logger.ROOT_LOGGER_NAME, debug ? Level.INFO : libraries);
        }
    }

    private static void set(String name, Level level) {
        if (LoggerFactory.getLogger(name) instanceof Logger logger) {
            logger.setLevel(level);
        }
    }
}
