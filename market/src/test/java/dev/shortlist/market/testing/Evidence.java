package dev.shortlist.market.testing;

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
 */
final class Evidence {
    final Facts facts;
    final Set<Link> everMatched = new HashSet<>();
    final Map<Who, Integer> matchesOf = new HashMap<>();
    int applied;
    int round = 1;

    Evidence(Settings defaults) {
        facts = new Facts(defaults);
    }

    int room(Who who, int k) {
        return facts.capacity(who, k) - matchesOf.getOrDefault(who, 0);
    }

    /** How far a list may be filled. */
    int slots(Who who, int k) {
        return facts.isLive(k) ? facts.cap(who, room(who, k), k) : facts.cap(who, k);
    }

    boolean bothHaveRoom(Link link, int k) {
        return !link.eitherEnd(who -> room(who, k) <= 0);
    }

    /** The passes that could be matched, with their weights. */
    Map<Link, Double> matchable(int k) {
        return facts.links().stream()
                .filter(link -> facts.hasPassed(link, k) && !everMatched.contains(link) && bothHaveRoom(link, k))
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
