package dev.shortlist.matching;

/** Checks of arguments, with messages that give the value and the allowed range. */
final class Require {
    private Require() {}

    static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be at least " + least + ".");
        }
        return value;
    }

    static int between(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw outside(name, value, least, most);
        }
        return value;
    }

    static double between(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw outside(name, value, least, most);
        }
        return value;
    }

    private static IllegalArgumentException outside(String name, Number value, Number least, Number most) {
        return new IllegalArgumentException(
                name + " is " + value + ", but must be between " + least + " and " + most + ".");
    }
}
