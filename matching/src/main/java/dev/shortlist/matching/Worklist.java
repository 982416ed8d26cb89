package dev.shortlist.matching;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeSet;

/** Who needs attention in a live market: now, in the order in which they were touched, or at a time to come. */
final class Worklist {
    private record Review(long time, LivePerson person) {}

    /** People with a pass go first, so that no load of candidates holds up a hire. */
    private final ObjectLinkedOpenHashSet<LivePerson> hiring = new ObjectLinkedOpenHashSet<>();

    private final ObjectLinkedOpenHashSet<LivePerson> offering = new ObjectLinkedOpenHashSet<>();
    private final Map<LivePerson, Review> reviewOf = new HashMap<>();
    private final TreeSet<Review> reviews =
            new TreeSet<>(Comparator.comparingLong(Review::time).thenComparingLong(review -> review.person().serial));

    /** Notes that something about a person has changed. */
    void add(LivePerson person) {
        person.outlook.expire();
        if (person.passes.isEmpty()) {
            hiring.remove(person);
            offering.add(person);
        } else {
            offering.remove(person);
            hiring.add(person);
        }
    }

    /** Notes that a person's slots are still to be filled. */
    void addForOffers(LivePerson person) {
        if (!hiring.contains(person)) {
            offering.add(person);
        }
    }

    void reviewBy(LivePerson person, long time) {
        Review planned = reviewOf.get(person);
        if (planned == null || time < planned.time()) {
            cancelReview(person);
            Review review = new Review(time, person);
            reviewOf.put(person, review);
            reviews.add(review);
        }
    }

    void cancelReview(LivePerson person) {
        Review planned = reviewOf.remove(person);
        if (planned != null) {
            reviews.remove(planned);
        }
    }

    void forget(LivePerson person) {
        hiring.remove(person);
        offering.remove(person);
        cancelReview(person);
    }

    /** Takes up to so many people off the worklist. Those whose review has come go first: theirs may be a deadline. */
    List<LivePerson> take(long now, int most, boolean forOffersToo) {
        List<LivePerson> taken = new ArrayList<>();
        while (taken.size() < most && !reviews.isEmpty() && reviews.first().time() <= now) {
            LivePerson person = reviews.first().person();
            forget(person);
            taken.add(person);
        }
        while (taken.size() < most && !hiring.isEmpty()) {
            taken.add(hiring.removeFirst());
        }
        while (taken.size() < most && forOffersToo && !offering.isEmpty()) {
            taken.add(offering.removeFirst());
        }
        return taken;
    }

    boolean hasHiring() {
        return !hiring.isEmpty();
    }

    boolean hasOffering() {
        return !offering.isEmpty();
    }

    OptionalLong nextReview() {
        return reviews.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(reviews.first().time());
    }
}
