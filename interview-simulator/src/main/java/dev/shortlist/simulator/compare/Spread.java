package dev.shortlist.simulator.compare;

import java.util.Arrays;
import java.util.List;

/**
 * How interviews are spread over one side.
 *
 * @param leftOut the fraction of its people who get no interview
 * @param busiestTenth the fraction of the interviews that go to its busiest tenth; 0.1 is perfectly even
 */
public record Spread(double leftOut, double busiestTenth) {
    static Spread of(int[] interviewsPerPerson) {
        int[] rising = Arrays.stream(interviewsPerPerson).sorted().toArray();
        double total = Arrays.stream(rising).asLongStream().sum();
        double busiest = 0;
        double room = rising.length / 10.0;
        for (int i = rising.length - 1; room > 0; i--, room--) {
            busiest += Math.min(1, room) * rising[i];
        }
        double without =
                (double) Arrays.stream(rising).filter(count -> count == 0).count();
        return new Spread(without / rising.length, total == 0 ? 0 : busiest / total);
    }

    static Spread mean(List<Spread> spreads) {
        return new Spread(
                spreads.stream().mapToDouble(Spread::leftOut).average().orElseThrow(),
                spreads.stream().mapToDouble(Spread::busiestTenth).average().orElseThrow());
    }
}
