package dev.shortlist.simulator.paper;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The expected weights that the paper's analysis speaks of, measured on one example for one run of Algorithm 1.
 *
 * @param crucial phi(C), the part of the optimum that is on crucial edges
 * @param nonCrucial phi(N)
 * @param algorithm the best matching of the sampled edges that are realized
 * @param valid the fraction of the procedures' results that were valid fractional matchings
 */
record Analysis(
        double crucial,
        double nonCrucial,
        double procedure1,
        double procedure2,
        double procedure3,
        double algorithm,
        double valid) {
    static Analysis of(Example example, int realizations, double tau, Parameters parameters) {
        var random = new Random(parameters.seed());
        int draws = parameters.draws();
        double[] q = example.matchingProbabilities(draws, random);
        var procedures = new Procedures(example, q, example.sample(realizations, random), parameters.epsilon(), tau);
        double crucial = 0;
        double nonCrucial = 0;
        for (int edge = 0; edge < q.length; edge++) {
            crucial += procedures.isCrucial(edge) ? q[edge] * example.weight(edge) : 0;
            nonCrucial += procedures.isCrucial(edge) ? 0 : q[edge] * example.weight(edge);
        }
        double first = 0;
        double second = 0;
        double third = 0;
        double algorithm = 0;
        long valid = 0;
        for (Example.Stratum stratum : example.strata()) {
            double chance = stratum.probability() / draws;
            for (int draw = 0; draw < draws; draw++) {
                BitSet realized = example.realize(stratum.marked(), random);
                BitSet queried = procedures.sampledAmong(realized);
                int[] mu = procedures.crucialMatching(realized, random);
                FractionalMatching one = procedures.one(realized);
                FractionalMatching two = procedures.two(realized, mu);
                FractionalMatching three = procedures.three(realized, mu);
                first += chance * one.weight();
                second += chance * two.weight();
                third += chance * three.weight();
                algorithm += chance
                        * example.maximumMatching(queried, random)
                                .intStream()
                                .mapToDouble(example::weight)
                                .sum();
                valid += Stream.of(one, two, three)
                        .filter(x -> x.isValidOn(queried))
                        .count();
            }
        }
        double built = 3.0 * draws * example.strata().size();
        return new Analysis(crucial, nonCrucial, first, second, third, algorithm, valid / built);
    }

    double optimum() {
        return crucial + nonCrucial;
    }
}
