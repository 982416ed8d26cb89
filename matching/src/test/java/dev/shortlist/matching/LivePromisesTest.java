package dev.shortlist.matching;

import static dev.shortlist.matching.LivePlanner.NEVER;
import static dev.shortlist.matching.LivePlanner.NO_BUDGET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.matching.Pace.Turnover;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Plays random histories, and checks the promises of {@link LivePlanner} against a market that is kept naively. */
class LivePromisesTest {
    private static final int TTL = 500;

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void thePromisesHoldOnAnyHistory(@ForAll long seed) {
        new Host(seed, 8, 8).play(120);
    }

    @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
    void thePromisesHoldForPeopleWithMorePairsThanAreReadAtOnce(@ForAll long seed) {
        new Host(seed, 4 * PairHeap.WINDOW, 2).play(60);
    }

    @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
    void theSameHistoryGivesTheSameDecisions(@ForAll long seed) {
        assertThat(new Host(seed, 20, 20).play(60)).isEqualTo(new Host(seed, 20, 20).play(60));
    }

    private static final class Person {
        final Side side;
        final String id;
        final List<Pair> pairs = new ArrayList<>();
        int room;
        int cap;
        int budget;
        long until;

        Person(Side side, String id) {
            this.side = side;
            this.id = id;
        }

        Stream<Pair> pairs(PairState state) {
            return pairs.stream().filter(pair -> pair.state == state);
        }

        boolean hasSlot() {
            return budget > 0 && pairs(PairState.OPEN).count() < (long) cap * room;
        }

        boolean isNeededFor(double weight) {
            return pairs(PairState.OPEN).filter(pair -> pair.weight >= weight).count() >= room;
        }

        boolean isIdle() {
            return pairs.stream().allMatch(pair -> pair.state == PairState.CANDIDATE);
        }
    }

    private static final class Pair {
        final Person freelancer;
        final Person employer;
        PairState state = PairState.CANDIDATE;
        double weight;
        long latest;

        Pair(Person freelancer, Person employer) {
            this.freelancer = freelancer;
            this.employer = employer;
        }

        List<Person> people() {
            return List.of(freelancer, employer);
        }

        long deadline() {
            return Math.min(latest, Math.min(freelancer.until, employer.until) - 1);
        }
    }

    private static final class Host {
        private final SplittableRandom random;
        private final List<Person> freelancers = new ArrayList<>();
        private final List<Person> employers = new ArrayList<>();
        private final List<Pair> pairs = new ArrayList<>();
        private final List<Decision> decisions = new ArrayList<>();
        private final LivePlanner live;
        private final double minGain;
        private final int maxWait;
        private final double scale;
        private long now;

        Host(long seed, int freelancerCount, int employerCount) {
            random = new SplittableRandom(seed);
            minGain = oneOf(List.of(0.0, 0.1, 1.0));
            maxWait = oneOf(List.of(0, 30, 300));
            scale = oneOf(List.of(1e-200, 1.0, 1e96));
            Strategy strategy = random.nextBoolean() ? Strategy.SAMPLER : oneOf(List.of(Strategy.values()));
            Planner planner =
                    Planner.builder().strategy(strategy).minGain(minGain).build();
            live = new LivePlanner(planner, Duration.ofMillis(TTL), Duration.ofMillis(maxWait));
            for (int i = 0; i < freelancerCount; i++) {
                freelancers.add(new Person(Side.FREELANCER, "p" + i));
            }
            for (int i = 0; i < employerCount; i++) {
                employers.add(new Person(Side.EMPLOYER, "p" + i));
            }
            Stream.concat(freelancers.stream(), employers.stream()).forEach(this::change);
            for (int i = 0; i < freelancerCount * employerCount; i++) {
                addPair();
            }
        }

        List<Decision> play(int steps) {
            for (int step = 0; step < steps; step++) {
                for (int changes = random.nextInt(6); changes > 0; changes--) {
                    changeSomething();
                }
                now = Math.max(
                        now,
                        Math.min(now + random.nextInt(40), live.nextReview().orElse(NEVER)));
                Pace pace = new Pace(
                        turnover(),
                        turnover(),
                        Duration.ofMillis(oneOf(List.of(1, 100))),
                        random.nextDouble(),
                        random.nextDouble());
                int most = oneOf(List.of(1, 5, 1_000));
                boolean offers = random.nextInt(4) > 0;
                while ((offers ? live.hasWork() : live.hasHiringWork())
                        || live.nextReview().orElse(NEVER) <= now) {
                    carryOut(offers ? live.decide(now, pace, most) : live.decideHires(now, pace, most));
                }
                pairs.stream().filter(pair -> pair.state == PairState.PASSED).forEach(this::checkWaiting);
                if (offers) {
                    pairs.stream()
                            .filter(pair -> pair.state == PairState.CANDIDATE)
                            .forEach(this::checkLeftOut);
                }
            }
            return decisions;
        }

        private void checkWaiting(Pair pass) {
            assertThat(pass.deadline()).as("the deadline of a waiting pass").isGreaterThan(now);
            assertThat(live.nextReview().orElse(NEVER)).isLessThanOrEqualTo(pass.deadline());
            assertThat(pass.people().stream().flatMap(person -> person.pairs.stream()))
                    .as("what could beat a waiting pass")
                    .anyMatch(rival -> rival.weight > pass.weight);
            Wait wait = live.waitOf(pass.freelancer.id, pass.employer.id).orElseThrow();
            assertThat(wait.until()).isEqualTo(pass.deadline());
            wait.rival().ifPresent(rival -> find(rival.freelancer(), rival.employer()));
        }

        private void checkLeftOut(Pair candidate) {
            boolean fits = candidate.people().stream().allMatch(Person::hasSlot);
            boolean owed = minGain == 0 || candidate.people().stream().allMatch(Person::isIdle);
            assertThat(fits && owed).as("a candidate that is owed an interview").isFalse();
        }

        private void carryOut(Decision decision) {
            decisions.add(decision);
            for (Matching.Pair hire : decision.hires()) {
                Pair pass = find(hire.freelancer(), hire.employer());
                assertThat(pass.state).isEqualTo(PairState.PASSED);
                assertThat(pass.deadline() > now
                                && pass.people().stream().anyMatch(person -> person.isNeededFor(100 * pass.weight)))
                        .as("an early hire in place of an interview worth 100 times more")
                        .isFalse();
                drop(pass);
                for (Person person : pass.people()) {
                    if (--person.room == 0) {
                        List.copyOf(person.pairs).forEach(this::drop);
                    }
                }
            }
            for (Interview interview : decision.interviews()) {
                Pair pair = find(interview.freelancer(), interview.employer());
                assertThat(pair.state).isEqualTo(PairState.CANDIDATE);
                assertThat(pair.people()).allMatch(Person::hasSlot);
                assertThat(interview.matchProbability()).isBetween(0.0, interview.probability());
                pair.state = PairState.OPEN;
                pair.people().forEach(person -> person.budget -= person.budget == NO_BUDGET ? 0 : 1);
            }
        }

        private void changeSomething() {
            int kind = random.nextInt(10);
            if (kind < 2) {
                change(oneOf(random.nextBoolean() ? freelancers : employers));
            } else if (kind < 5 || pairs.isEmpty()) {
                addPair();
            } else {
                List<Pair> open = pairs.stream()
                        .filter(pair -> pair.state == PairState.OPEN)
                        .toList();
                Pair pair = oneOf(kind < 8 && !open.isEmpty() ? open : pairs);
                if (random.nextBoolean()) {
                    drop(pair);
                    live.removePair(pair.freelancer.id, pair.employer.id);
                } else {
                    tell(pair, oneOf(List.of(PairState.PASSED, PairState.PASSED, PairState.OPEN, PairState.CANDIDATE)));
                }
            }
        }

        private void change(Person person) {
            person.room = oneOf(List.of(0, 1, 1, 1, 1, 2, 7, Integer.MAX_VALUE));
            person.cap = oneOf(List.of(0, 1, 1, 2, 5));
            person.budget = random.nextInt(4) == 0 ? random.nextInt(3) : NO_BUDGET;
            person.until = random.nextInt(4) == 0 ? now + random.nextInt(400) : NEVER;
            if (person.room == 0) {
                List.copyOf(person.pairs).forEach(this::drop);
            }
            live.person(person.side, person.id, person.room, person.cap, person.budget, person.until);
        }

        private void addPair() {
            Pair pair = new Pair(oneOf(freelancers), oneOf(employers));
            if (pair.people().stream().allMatch(person -> person.room > 0)
                    && pair.freelancer.pairs.stream().noneMatch(known -> known.employer == pair.employer)) {
                pairs.add(pair);
                pair.people().forEach(person -> person.pairs.add(pair));
                tell(pair, PairState.CANDIDATE);
            }
        }

        private void tell(Pair pair, PairState state) {
            pair.state = state;
            pair.weight = scale * (random.nextInt(10) == 0 ? 1_000 : random.nextInt(1, 10));
            pair.latest = now + maxWait;
            double probability = random.nextInt(1, 11) / 10.0;
            switch (state) {
                case CANDIDATE -> live.candidate(pair.freelancer.id, pair.employer.id, pair.weight, probability);
                case OPEN -> live.open(pair.freelancer.id, pair.employer.id, pair.weight, probability, now, now + TTL);
                case PASSED -> live.passed(pair.freelancer.id, pair.employer.id, pair.weight, pair.latest);
            }
        }

        private void drop(Pair pair) {
            pairs.remove(pair);
            pair.people().forEach(person -> person.pairs.remove(pair));
        }

        private Pair find(String freelancer, String employer) {
            return pairs.stream()
                    .filter(pair -> pair.freelancer.id.equals(freelancer) && pair.employer.id.equals(employer))
                    .findAny()
                    .orElseThrow(() -> new AssertionError("There is no pair " + freelancer + "-" + employer));
        }

        private Turnover turnover() {
            List<Double> perDay = List.of(0.0, 1e4, 1e6, 1e12);
            return new Turnover(oneOf(perDay), oneOf(perDay), random.nextInt(5));
        }

        private <T> T oneOf(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
