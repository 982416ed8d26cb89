package dev.shortlist.simulator.generate;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A model of a freelancing platform.
 *
 * <p>A freelancer has a quality q ~ N(0, 1) and one skill. An employer draws a Gamma(3) number of candidates from two
 * neighbouring skills, in proportion to e^q. A pair's weight is the job's log-normal value times e^(0.2 q + 0.2 noise),
 * and it passes with probability logistic(-1.25 + 0.4 q + 0.4 noise).
 */
final class LaborMarket {
    private static final int PEOPLE_PER_SKILL = 250;
    private static final int GAMMA_SHAPE = 3;
    private static final double MEDIAN_JOB_VALUE = 1000;

    private final Random random;
    private final double[] quality;
    private final List<Pool> pools = new ArrayList<>();

    LaborMarket(int freelancers, Random random) {
        this.random = random;
        quality = new double[freelancers];
        int skills = Math.max(1, Math.round((float) freelancers / PEOPLE_PER_SKILL));
        List<IntArrayList> bySkill =
                Stream.generate(IntArrayList::new).limit(skills).toList();
        for (int freelancer = 0; freelancer < freelancers; freelancer++) {
            quality[freelancer] = random.nextGaussian();
            bySkill.get(random.nextInt(skills)).add(freelancer);
        }
        for (int skill = 0; skill < skills; skill++) {
            var members = new IntArrayList(bySkill.get(skill));
            if (skills > 1) {
                members.addAll(bySkill.get((skill + 1) % skills));
            }
            pools.add(new Pool(members.toIntArray()));
        }
    }

    MarketData withEmployers(int employers, int meanCandidates) {
        MarketData.Builder market = MarketData.builder(MarketData.DEFAULT_NAME);
        for (int employer = 1; employer <= employers; employer++) {
            String id = "e" + employer;
            double jobValue = MEDIAN_JOB_VALUE * StrictMath.exp(0.6 * random.nextGaussian());
            for (int freelancer : pools.get(random.nextInt(pools.size())).draw(candidates(meanCandidates))) {
                double q = quality[freelancer];
                double weight = jobValue * StrictMath.exp(0.2 * q + 0.2 * random.nextGaussian());
                double probability = 1 / (1 + StrictMath.exp(1.25 - 0.4 * q - 0.4 * random.nextGaussian()));
                market.pair("f" + (freelancer + 1), id, Text.rounded(weight, 2), Text.rounded(probability, 4));
            }
        }
        return market.build();
    }

    private int candidates(int mean) {
        return (int) Math.max(1, Math.round(Gamma.draw(GAMMA_SHAPE, random) * mean / GAMMA_SHAPE));
    }

    /** The freelancers of two neighbouring skills. */
    private final class Pool {
        private final int[] members;
        private final double[] appealUpTo;

        Pool(int[] members) {
            this.members = members;
            appealUpTo = new double[members.length];
            double total = 0;
            for (int i = 0; i < members.length; i++) {
                total += StrictMath.exp(quality[members[i]]);
                appealUpTo[i] = total;
            }
        }

        int[] draw(int count) {
            if (count >= members.length) {
                return members;
            }
            var drawn = new IntLinkedOpenHashSet();
            while (drawn.size() < count) {
                int found = Arrays.binarySearch(appealUpTo, random.nextDouble() * appealUpTo[members.length - 1]);
                drawn.add(members[found >= 0 ? found : -found - 1]);
            }
            return drawn.toIntArray();
        }
    }
}
