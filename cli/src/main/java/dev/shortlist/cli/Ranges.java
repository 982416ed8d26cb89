package dev.shortlist.cli;

import dev.shortlist.simulator.BadInputException;
import dev.shortlist.simulator.Text;

/** Refuses a flag whose value is out of range. */
final class Ranges {
    private Ranges() {}

    static int within(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw new BadInputException(
                    Text.format("%s is %d, but must be between %d and %d.", flag, value, least, most));
        }
        return value;
    }
}
