package dev.shortlist.market.state;

/** What a live market did in one stretch of time. The waits are those of its hires, from pass to match. */
public record Activity(
        long from,
        long to,
        long interviews,
        long passes,
        long hires,
        double hiredWeight,
        long totalWaitMillis,
        long longestWaitMillis) {

    static Activity none(long from, long to) {
        return new Activity(from, to, 0, 0, 0, 0, 0, 0);
    }

    Activity withInterview() {
        return new Activity(from, to, interviews + 1, passes, hires, hiredWeight, totalWaitMillis, longestWaitMillis);
    }

    Activity withPass() {
        return new Activity(from, to, interviews, passes + 1, hires, hiredWeight, totalWaitMillis, longestWaitMillis);
    }

    Activity withHire(double weight, long waited) {
        return new Activity(
                from,
                to,
                interviews,
                passes,
                hires + 1,
                hiredWeight + weight,
                totalWaitMillis + waited,
                Math.max(longestWaitMillis, waited));
    }
}
