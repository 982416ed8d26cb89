package dev.shortlist.market.testing;

import dev.shortlist.market.settings.Limits;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the checks share: the commands, how many of them are known to be applied, and the matches so far.
 *
 * <p>A market can be behind its inputs. So an output is right if it is right after some number of the commands, from
 * those known to be applied up to all that were sent.
 *
 * <p>Where a reported hire, a reopening or an erasure meets the market's own hires, what is right depends on an order
 * that cannot be seen from outside. Such pairs and people are in doubt: they are still held to what must never happen,
 * but not to what must. {@code PairTableTest} and {@code DisorderTest} pin their exact states.
 */
final class Evidence {
    final Facts facts;
    final Set<Link> everMatched = new HashSet<>();
    final Map<Who, Integer> matchesOf = new HashMap<>();
    final Set<Link> doubtful = new HashSet<>();
    final Set<Who> doubtfulRoom = new HashSet<>();
    boolean passesMayLapse;
    int applied;
    int round = 1;

    Evidence(Settings defaults) {
        facts = new Facts(defaults);
    }

    /** For someone whose room is in doubt, the most that it can be. */
    int room(Who who, int k) {
        return wasErased(who) ? Limits.MAX_CAPACITY : facts.capacity(who, k) - matchesOf.getOrDefault(who, 0);
    }

    boolean wasErased(Who who) {
        return facts.sanctions.wasEverErased(who);
    }

    boolean isInDoubt(Link link) {
        return doubtful.contains(link) || link.eitherEnd(this::wasErased);
    }

    boolean hasRoomInDoubt(Link link) {
        return link.eitherEnd(who -> doubtfulRoom.contains(who) || wasErased(who));
    }

    /** Whether all is known about the pair, its people and their other pairs. */
    boolean isClear(Link link) {
        return isAllClear()
                || (!passesMayLapse
                        && !hasRoomInDoubt(link)
                        && !facts.sanctions.anyoneWasErased()
                        && doubtful.stream().noneMatch(other -> other.eitherEnd(link.ends()::contains)));
    }

    boolean isAllClear() {
        return doubtful.isEmpty() && doubtfulRoom.isEmpty() && !passesMayLapse && !facts.sanctions.anyoneWasErased();
    }

    void requireAllowed(Link link, String otherwise) {
        require(
                sometime(k -> !facts.sanctions.bars(link, k) && !link.eitherEnd(who -> facts.sanctions.bars(who, k))),
                otherwise,
                link);
    }

    /** How far a list may be filled. */
    int slots(Who who, int k) {
        return facts.isLive(k) ? facts.cap(who, room(who, k), k) : facts.cap(who, k);
    }

    boolean bothHaveRoom(Link link, int k) {
        return !link.eitherEnd(who -> room(who, k) <= 0);
    }

    /** The passes that surely could be matched, with their weights. */
    Map<Link, Double> matchable(int k) {
        return facts.links().stream()
                .filter(link -> facts.hasPassed(link, k) && !everMatched.contains(link) && bothHaveRoom(link, k))
                .filter(this::isClear)
                .collect(Collectors.toMap(link -> link, link -> facts.weight(link, k)));
    }

    /** Whether this holds after some number of commands that the market may have applied. */
    boolean sometime(IntPredicate holds) {
        return holds.test(facts.count())
                || IntStream.range(applied, facts.count()).anyMatch(holds);
    }

    static void require(boolean holds, String otherwise, Object about) {
        if (!holds) {
            throw new AssertionError(otherwise + ": " + about);
        }
    }
}
