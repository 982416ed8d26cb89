package dev.shortlist.market.testing;

import static dev.shortlist.market.testing.Evidence.require;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Result;
import dev.shortlist.market.Tally;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * Holds what one market published to the rules, knowing only what was sent to it. The model test, the topology test,
 * the fault suite and the upgrade test all use this one.
 */
public final class Verifier {
    private final Evidence evidence;
    private final Facts facts;
    private final ListChecks lists;
    private final MatchChecks matches;
    private final ProgressChecks progress;
    private final List<Result> forgottenResults = new ArrayList<>();

    private boolean countsAreKnown = true;

    public Verifier(Settings defaults) {
        evidence = new Evidence(defaults);
        facts = evidence.facts;
        lists = new ListChecks(evidence);
        matches = new MatchChecks(evidence);
        progress = new ProgressChecks(evidence, lists);
    }

    /** For a producer whose clock is right. */
    public void sent(Command command) {
        sent(command, command.timestamp());
    }

    public void sent(Command command, long arrivedAt) {
        facts.add(command, arrivedAt);
        matches.sent(command.stamped(Math.min(command.timestamp(), arrivedAt)));
        if (command instanceof Command.Configure configuration) {
            evidence.passesMayLapse |= configuration.overrides().containsKey(Setting.PASS_TTL);
        }
        countsAreKnown &= evidence.isAllClear();
    }

    /** No deadline later than {@code caughtUpTo} may have fired. */
    public void published(Event event, long caughtUpTo) {
        event.accept(new Event.Visitor<Runnable>() {
                    @Override
                    public Runnable listChanged(Event.ListChanged list) {
                        return () -> lists.changed(list, caughtUpTo);
                    }

                    @Override
                    public Runnable listRemoved(Event.ListRemoved list) {
                        return () -> lists.removed(list, caughtUpTo);
                    }

                    @Override
                    public Runnable matchChanged(Event.MatchChanged match) {
                        return () -> matches.changed(match);
                    }

                    @Override
                    public Runnable matchRemoved(Event.MatchRemoved match) {
                        return () -> matches.removed(match);
                    }

                    @Override
                    public Runnable report(Report report) {
                        return () -> reported(report);
                    }
                })
                .run();
    }

    private void reported(Report report) {
        require(report.round() == evidence.round, "a report is of another round than " + evidence.round, report);
        if (report.kind() == Report.Kind.CLOSED) {
            matches.closed(report);
            evidence.round++;
        }
    }

    /** A transaction has ended. */
    public void committed() {
        lists.committed();
    }

    /** All that was sent has been applied. */
    public void caughtUp() {
        evidence.applied = facts.count();
        lists.caughtUp();
        matches.caughtUp();
    }

    /** The market has come to rest: nothing that it could have offered or matched may be left. */
    public void idle() {
        caughtUp();
        matches.idle();
        lists.idle();
    }

    /** The market is not paused, and has had its turn. Nothing that it owes may be older than {@code patience}. */
    public void working(long now, long patience) {
        progress.check(now, patience);
    }

    /** The market, having caught up, says that this is what its interviews have come to. */
    void counted(Tally allRounds) {
        if (!countsAreKnown) {
            return;
        }
        List<Result> results = new ArrayList<>(forgottenResults);
        facts.linksWithOutcomes().forEach(link -> results.add(interviewResult(link)));
        require(
                allRounds.passed() == Collections.frequency(results, Result.PASSED)
                        && allRounds.failed() == Collections.frequency(results, Result.FAILED)
                        && allRounds.declined() == Collections.frequency(results, Result.DECLINED),
                "an outcome is not counted exactly once",
                List.of(results, allRounds));
    }

    private Result interviewResult(Link link) {
        return evidence.everMatched.contains(link) ? Result.PASSED : facts.interviewResult(link);
    }

    /** Those who are here and have said that they will be gone by this time. */
    List<Who> dueToLeave(long time) {
        return facts.dueToLeave(time);
    }

    /**
     * The market has seen these people off.
     *
     * @param publish gives the verifier what was published meanwhile
     */
    void sawOff(List<Who> people, long now, Runnable publish) {
        int before = facts.count();
        people.forEach(who -> facts.seeOff(who, now));
        publish.run();
        if (!people.isEmpty() && facts.isLive(before)) {
            for (Link pass : evidence.matchable(before).keySet()) {
                require(!pass.eitherEnd(people::contains), "a pass was lost to a known departure", pass);
            }
        }
    }

    /** The market no longer knows this pair. */
    void forgot(Link link, long caughtUpTo) {
        long since = retainedFrom(caughtUpTo);
        require(!facts.sanctions.bars(link, facts.count()), "a block was forgotten", link);
        require(
                evidence.isInDoubt(link)
                        || facts.heldSince(since, k -> !facts.hasEdge(link, k))
                        || link.eitherEnd(who -> facts.heldSince(since, k -> facts.hasLeft(who, k))),
                "a pair was forgotten early",
                link);
        forgottenResults.add(interviewResult(link));
        matches.forgot(link);
        lists.forgot(link);
        facts.forget(link);
    }

    /** The market no longer knows this person, nor any pair of theirs. */
    void forgot(Who who, long caughtUpTo) {
        if (evidence.wasErased(who)
                || (facts.sanctions.anyoneWasErased()
                        && !facts.heldSince(retainedFrom(caughtUpTo), k -> facts.hasLeft(who, k)))) {
            return;
        }
        require(!facts.sanctions.bars(who, facts.count()), "a ban was forgotten", who);
        require(
                facts.isKnownOnlyFromEdges(who)
                        || facts.heldSince(retainedFrom(caughtUpTo), k -> facts.hasLeft(who, k)),
                "someone was forgotten early",
                who);
        lists.forgot(who);
        matches.forgot(who);
        facts.forget(who);
    }

    /** The market has caught up. Nothing may be left of those whom it has erased. */
    void erased(long now, Predicate<Who> known) {
        for (Who who : facts.sanctions.erasedSince(retainedFrom(now))) {
            require(!known.test(who) && !lists.mention(who) && !matches.mention(who), "an erasure left a trace", who);
        }
    }

    /** Every retention is long over, and the market still knows this pair. */
    void kept(Link link) {
        int k = facts.count();
        long gone = link.ends().stream().filter(who -> facts.hasLeft(who, k)).count();
        boolean mayStay = evidence.isInDoubt(link) || facts.sanctions.bars(link, k);
        require(
                mayStay || (matches.stands(link) ? gone < 2 : gone == 0 && facts.hasEdge(link, k)),
                "a pair is kept for ever",
                link);
    }

    private long retainedFrom(long caughtUpTo) {
        return caughtUpTo - facts.settings(facts.count()).retention().toMillis();
    }
}
