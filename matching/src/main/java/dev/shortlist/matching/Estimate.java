package dev.shortlist.matching;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mean over random draws, with its 95% confidence interval.
 *
 * @param mean the estimate
 * @param margin half the width of the interval; 0 if every draw agreed, and infinite after a single draw
 */
public record Estimate(double mean, double margin) {
    /** Student's t at 97.5% for 1 to 4 degrees of freedom. Beyond them a short series is good to 0.5%. */
    private static final double[] STUDENT = {12.706, 4.303, 3.182, 2.776};

    /** The lower end of the interval. Nothing that is estimated here can be negative. */
    public double low() {
        return Math.max(0, mean - margin);
    }

    /** The upper end of the interval. */
    public double high() {
        return mean + margin;
    }

    /** The mean of one or more independent draws. */
    public static Estimate of(double[] draws) {
        Require.atLeast("The number of draws", draws.length, 1);
        double mean = Arrays.stream(draws).average().orElseThrow();
        if (draws.length == 1) {
            return new Estimate(mean, Double.POSITIVE_INFINITY);
        }
        double squares = Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).sum();
        int freedom = draws.length - 1;
        return new Estimate(mean, student(freedom) * Math.sqrt(squares / freedom / draws.length));
    }

    /** The ratio of two means over the same draws, by the delta method. It is 1 if the whole is always 0. */
    public static Estimate ratio(double[] part, double[] whole) {
        Require.between("The number of draws of the part", part.length, whole.length, whole.length);
        double total = of(whole).mean;
        if (total == 0) {
            return new Estimate(1, 0);
        }
        double ratio = of(part).mean / total;
        double[] residuals = IntStream.range(0, part.length)
                .mapToDouble(i -> (part[i] - ratio * whole[i]) / total)
                .toArray();
        return new Estimate(ratio, of(residuals).margin);
    }

    private static double student(int freedom) {
        return freedom <= STUDENT.length ? STUDENT[freedom - 1] : 1.96 + (2.37 + 3.3 / freedom) / freedom;
    }
}
