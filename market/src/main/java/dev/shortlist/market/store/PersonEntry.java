package dev.shortlist.market.store;

import dev.shortlist.market.Times;
import dev.shortlist.market.state.Ledger;
import dev.shortlist.market.state.Person;
import dev.shortlist.matching.Side;

/** How a person is stored. */
final class PersonEntry {
    private static final int FIRST_PLAN = 1;
    private static final int IGNORED_RECORD = 2;

    /** Makes the entry format 2: a version that passed over it would keep them in the market for ever. */
    private static final int UNTIL = 3;

    /** What format 1 has in place of the time at which someone left who has not. */
    private static final long NOT_GONE = Long.MIN_VALUE;

    private PersonEntry() {}

    static byte[] key(Person person) {
        return Kind.PERSON.key().choice(person.side()).text(person.id()).done();
    }

    static Bytes.Writer write(Person.Stored person) {
        Person.Terms terms = person.terms();
        Bytes.Writer out = Bytes.value(terms.until() == Times.NEVER ? 1 : 2).whole(terms.timestamp());
        out.whole(terms.capacity()).maybeCount(terms.ownCap()).flag(terms.active());
        out.whole(person.goneSince() == Times.NEVER ? NOT_GONE : person.goneSince());
        out.flag(person.lapsed()).flag(person.listed());
        out.whole(person.lastPlan()).whole(person.spentRound()).whole(person.spent());
        Tags tags = new Tags().putWhole(FIRST_PLAN, person.firstPlan(), 0).putWhole(UNTIL, terms.until(), Times.NEVER);
        IgnoredRecords.put(tags, IGNORED_RECORD, person.ignored());
        return out.raw(tags.toBytes());
    }

    /** Returns the tags that it does not know. */
    static Tags read(Bytes.Reader key, Bytes.Reader in, Ledger ledger) {
        long timestamp = in.whole();
        int capacity = in.count();
        Integer ownCap = in.maybeCount();
        boolean active = in.flag();
        long goneSince = in.whole();
        boolean lapsed = in.flag();
        boolean listed = in.flag();
        int lastPlan = in.count();
        int spentRound = in.count();
        int spent = in.count();
        Tags tags = Tags.parse(in.rest());
        ledger.restore(
                key.choice(Side.values()),
                key.text(),
                new Person.Stored(
                        new Person.Terms(timestamp, capacity, ownCap, active, tags.takeWhole(UNTIL, Times.NEVER)),
                        goneSince == NOT_GONE ? Times.NEVER : goneSince,
                        lapsed,
                        listed,
                        tags.takeCount(FIRST_PLAN),
                        lastPlan,
                        spentRound,
                        spent,
                        IgnoredRecords.take(tags, IGNORED_RECORD)));
        return tags;
    }
}
