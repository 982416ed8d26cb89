package dev.shortlist.market;

import static dev.shortlist.market.testing.RandomHistory.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.testing.RandomHistory;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final int HISTORIES = Integer.getInteger("histories", 3_000);

    @Test
    void thousandsOfRandomHistoriesKeepEveryRuleThroughLatePlansAndCrashes() {
        long matches = 0;
        for (int seed = 0; seed < HISTORIES; seed++) {
            RandomHistory history = new RandomHistory(seed);
            matches += history.play(new UnreliableHost(history, new Random(seed)));
        }

        assertThat(matches).as("the histories must exercise closes").isGreaterThan(2L * HISTORIES);
    }

    /** Runs jobs late, works in tiny slices, and crashes between any two of them. */
    private static final class UnreliableHost implements RandomHistory.Host {
        private final RandomHistory history;
        private final Random random;
        private final MapOutput output;
        private Market market;
        private Job job;

        UnreliableHost(RandomHistory history, Random random) {
            this.history = history;
            this.random = random;
            output = new MapOutput(history::published);
            market = Market.create(DEFAULTS, output, RandomHistory.START);
        }

        @Override
        public void send(Command command, long now) {
            market.accept(Commands.decode(Commands.encode(command)), now);
            history.committed();
        }

        @Override
        public void work(long now, boolean thoroughly) {
            for (int steps = thoroughly ? 200 : random.nextInt(12); steps > 0; steps--) {
                if (job != null && random.nextInt(3) == 0) {
                    job.run(1);
                    job = null;
                }
                market.step(now, now, 1 + random.nextInt(4)).ifPresent(started -> job = started);
                history.committed();
                if (!thoroughly && random.nextInt(40) == 0 && !output.entries.isEmpty()) {
                    crash(now);
                }
            }
        }

        private void crash(long now) {
            Inspector before = market.inspect();
            market = output.restore(DEFAULTS, now);
            job = null;
            assertThat(market.inspect().census()).isEqualTo(before.census());
            assertThat(market.inspect().reports()).isEqualTo(before.reports());
            assertThat(market.inspect().status().allRounds())
                    .isEqualTo(before.status().allRounds());
        }

        @Override
        public boolean isCaughtUp() {
            return market.dueAt() != Long.MIN_VALUE && market.inspect().status().phase() != Status.Phase.CLOSING;
        }

        @Override
        public boolean isIdle() {
            return market.inspect().status().phase() == Status.Phase.IDLE
                    && market.dueAt()
                            > RandomHistory.START + DEFAULTS.retention().toMillis() / 2;
        }
    }
}
