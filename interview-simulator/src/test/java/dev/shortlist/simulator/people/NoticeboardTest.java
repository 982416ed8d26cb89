package dev.shortlist.simulator.people;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.data.Person;
import dev.shortlist.market.Event;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoticeboardTest implements Noticeboard.Reader {
    private static final Person JOB = Person.employer("e");

    private final Noticeboard noticeboard = new Noticeboard(this);
    private final List<String> told = new ArrayList<>();

    @Test
    void anEndComesBeforeTheOfferThatReusesItsSlotWhicheverListComesFirst() {
        list(Person.freelancer("f"), "e", 1);
        list(JOB, "f", 1);

        list(Person.freelancer("g"), "e", 2);
        list(JOB, "g", 2);
        empty(Person.freelancer("f"));

        assertThat(told).containsExactly("+f 1", "-f 1", "+g 2");
    }

    @Test
    void aListThatLagsFarBehindNeitherLosesAnOfferNorEndsTheNext() {
        list(Person.freelancer("f"), "e", 1);
        empty(Person.freelancer("f"));
        list(Person.freelancer("f"), "e", 2);

        list(JOB, "f", 1);
        empty(JOB);
        list(JOB, "f", 2);
        list(JOB, "f", 2);

        assertThat(told).containsExactly("+f 1", "-f 1", "+f 2");
    }

    private void list(Person owner, String counterpart, long expiresAt) {
        noticeboard.replace(owner, List.of(new Event.Interview(counterpart, 1, 0.5, 0.5, expiresAt)), 0);
    }

    private void empty(Person owner) {
        noticeboard.replace(owner, List.of(), 0);
    }

    @Override
    public void begun(Offer offer, long now) {
        told.add("+" + offer.freelancer() + " " + offer.expiresAt());
    }

    @Override
    public void ended(Offer offer, long now) {
        told.add("-" + offer.freelancer() + " " + offer.expiresAt());
    }
}
