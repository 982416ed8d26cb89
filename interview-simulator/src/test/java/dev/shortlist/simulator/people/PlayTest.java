package dev.shortlist.simulator.people;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;
import dev.shortlist.matching.Side;
import dev.shortlist.simulator.generate.Generators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** On Kafka, records of different topics overtake each other. */
class PlayTest {
    private final MarketData market = MarketData.builder("m")
            .pair("f", "e", 5, 0.5)
            .pair("g", "d", 5, 0.5)
            .build()
            .withOutcomes(List.of(RecordedOutcome.PASSED, RecordedOutcome.PASSED));
    private final Play play =
            Play.of(new Scenario(List.of(market), Map.of(), 1, Behaviour.IDEAL)).get(0);

    @Test
    void peopleAnswerOnlyWhatIsOnTheirListsAndOnlyOnceTheFirstPlanIsWhole() {
        assertThat(act()).hasSize(2).allMatch(Command.Edge.class::isInstance);
        play.see(report(Report.Kind.PLANNED, Tally.NONE), 0);
        play.see(list(Side.FREELANCER, "f", "e", 1), 0);
        assertThat(act()).isEmpty();

        play.see(list(Side.EMPLOYER, "e", "f", 1), 0);
        play.see(list(Side.FREELANCER, "f", "e", 1), 0);
        play.see(list(Side.FREELANCER, "g", "d", 2), 0);

        assertThat(act())
                .singleElement()
                .isInstanceOfSatisfying(
                        Command.Outcome.class,
                        answer -> assertThat(answer.freelancer()).isEqualTo("f"));
    }

    @Test
    void aRoundIsOverOnlyWhenTheMatchesThatItsReportCountsAreHere() {
        act();
        play.see(report(Report.Kind.CLOSED, new Tally(1, 1, 0, 0, 0, 1, 5)), 0);
        assertThat(play.isOver()).isFalse();

        play.see(new Event.MatchChanged("f", "e", 5, 1, 0, false), 0);

        assertThat(play.isOver()).isTrue();
        assertThat(play.result().summary().share()).isEqualTo(0.5);
    }

    @Test
    void anEndlessCrowdKeepsItsSizeAndPairsNobodyWhoHasLeft() {
        MarketData seats = Generators.uniform(10, 10, 10, 1);
        Crowd crowd = Crowd.endless(seats, Behaviour.LIFELIKE, 0.3);
        Set<String> present = new HashSet<>();
        Set<String> gone = new HashSet<>();

        for (int day = 0; day < 100; day++) {
            crowd.act(Duration.ofDays(day).toMillis(), command -> {
                if (command instanceof Command.Edge edge) {
                    assertThat(gone).doesNotContain(edge.freelancer(), edge.employer());
                    present.addAll(List.of(edge.freelancer(), edge.employer()));
                } else if (command instanceof Command.Participant leaving) {
                    present.remove(leaving.id());
                    gone.add(leaving.id());
                }
            });
            assertThat(present).hasSize(20);
        }
        assertThat(gone).hasSizeBetween(100, 180);
    }

    private List<Command> act() {
        List<Command> sent = new ArrayList<>();
        play.act(0, sent::add);
        return sent;
    }

    private static Event list(Side side, String id, String counterpart, int round) {
        return new Event.ListChanged(side, id, round, List.of(new Event.Interview(counterpart, 5, 0.5, 0.5, 0)));
    }

    private static Report report(Report.Kind kind, Tally tally) {
        var forecast = new Report.Forecast("sampler", 1, 0, null, false);
        return new Report(kind, 1, 0, new Report.Size(2, 2, 2), 1, 0, 1, tally, forecast, 0);
    }
}
