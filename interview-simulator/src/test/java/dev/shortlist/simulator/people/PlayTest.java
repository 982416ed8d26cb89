package dev.shortlist.simulator.people;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.data.Stay;
import dev.shortlist.data.Terms;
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
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** On Kafka, records of different topics overtake each other. */
class PlayTest {
    private final MarketData market = MarketData.builder("m")
            .pair("f", "e", 5, 0.5)
            .pair("g", "d", 5, 0.5)
            .build()
            .withOutcomes(List.of(RecordedOutcome.PASSED, RecordedOutcome.PASSED));
    private final Play play = Play.of(new Scenario(List.of(market), Map.of(), 1, Behaviour.IDEAL), HostClock.VIRTUAL)
            .get(0);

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

        play.see(new Event.MatchChanged("f", "e", 5, 1, 0, null), 0);

        assertThat(play.isOver()).isTrue();
        assertThat(play.result().summary().share()).isEqualTo(0.5);
    }

    @Test
    void anEndlessCrowdGathersInItsFirstWeekKeepsItsSizeAndPairsNobodyWhoHasLeft() {
        MarketData seats = Generators.uniform(10, 10, 10, 1);
        Crowd crowd = Crowd.endless(seats, Behaviour.LIFELIKE, 0.3, HostClock.VIRTUAL);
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
            assertThat(present).hasSizeBetween(day < 7 ? 0 : 20, day == 0 ? 0 : 20);
        }
        assertThat(gone).hasSizeBetween(100, 180);
    }

    @Test
    void nothingAboutAPairOrAPersonIsSentBeforeItsTime() {
        MarketData timed = market.withTimes(pair -> 1000)
                .withParticipants(Map.of(Person.employer("d"), new Terms(2, null)))
                .withStays(Map.of(Person.employer("d"), new Stay(1005L, 1009L, null)));
        Play live = Play.of(new Scenario(List.of(timed), Map.of(), 1, Behaviour.IDEAL), HostClock.VIRTUAL)
                .get(0);
        List<Command> sent = new ArrayList<>();

        LongStream.range(0, 20).forEach(now -> live.act(now, sent::add));

        assertThat(sent)
                .containsExactly(
                        new Command.Edge(0, "f", "e", 5, 0.5),
                        new Command.Participant(5, Side.EMPLOYER, "d", 2, null, true),
                        new Command.Edge(5, "g", "d", 5, 0.5),
                        Command.Participant.leaving(9, Side.EMPLOYER, "d"));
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
