package dev.shortlist.cli;

import dev.shortlist.data.BadInputException;

/** Refuses a flag whose value is out of range. */
final class Ranges {
    private Ranges() {}

    static <N extends Number> N within(String flag, N value, int least, int most) {
        if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new BadInputException(
                    flag + " is " + value + ", but must be between " + least + " and " + most + ".");
        }
        return value;
    }
}
