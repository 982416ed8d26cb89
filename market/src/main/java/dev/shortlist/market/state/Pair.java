package dev.shortlist.market.state;

import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import dev.shortlist.market.settings.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A freelancer and an employer, and all that is known about the two together. Only its {@link Ledger} changes it. */
public final class Pair {
    static final Comparator<Pair> BY_IDS =
            Comparator.<Pair, String>comparing(pair -> pair.freelancer.id()).thenComparing(pair -> pair.employer.id());

    /**
     * What the platform last said about their fit.
     *
     * @param probability NaN where none is stated: a million boxed numbers would cost more than they explain
     */
    public record Edge(long timestamp, boolean present, double weight, double probability) {
        static final Edge UNHEARD_OF = new Edge(Times.EARLIEST, false, 0, Double.NaN);

        /** Its figures are kept, in case the pair is reopened. */
        public Edge removed(long at) {
            return new Edge(at, false, weight, probability);
        }

        public boolean saysTheSameAs(Edge other) {
            return equals(new Edge(timestamp, other.present, other.weight, other.probability));
        }
    }

    /**
     * The pair's line on both lists. Release 1.0.0 stored neither the probability nor the start.
     *
     * @param probability as the lists show it, or NaN
     * @param openedAt or {@link Times#EARLIEST}
     * @param bookedAt the timestamp of the latest SCHEDULED, or {@link Times#EARLIEST}
     */
    public record OpenInterview(
            long expiresAt, double matchProbability, double probability, long openedAt, long bookedAt) {
        public long since(Settings settings) {
            return openedAt != Times.EARLIEST
                    ? openedAt
                    : expiresAt - settings.interviewTtl().toMillis();
        }

        OpenInterview with(double matchProbability, double probability) {
            return new OpenInterview(expiresAt, matchProbability, probability, openedAt, bookedAt);
        }
    }

    public record Hire(int round, long at, double weight) {}

    /** Where the pair stands in the tallies. */
    public record Counted(Ending ending, int round) {
        /** The round of a pair that was stored by a version that did not note it. */
        public static final int SOME_ROUND = 0;
    }

    /**
     * All that is stored of a pair.
     *
     * @param firstPlan the number of the first plan that could choose it
     * @param edgelessSince where its retention counts from, or {@link Times#NEVER} while it is to be kept
     */
    public record Stored(
            Edge edge,
            @Nullable Verdict verdict,
            @Nullable OpenInterview interview,
            @Nullable Hire hire,
            boolean expired,
            int firstPlan,
            long edgelessSince,
            @Nullable Counted counted,
            @Nullable IgnoredRecord ignored,
            History history) {}

    private final Person freelancer;
    private final Person employer;

    // The edge, without an object of its own: most pairs have nothing else.
    private long edgeTimestamp;
    private boolean hasEdge;
    private double edgeWeight;
    private double statedProbability;

    private @Nullable Verdict verdict;
    private @Nullable OpenInterview interview;
    private @Nullable Hire hire;
    private @Nullable Counted counted;
    private @Nullable IgnoredRecord ignored;
    private History history = History.NONE;
    private boolean expired;
    private int firstPlan;
    private long edgelessSince = Times.NEVER;
    private boolean noted;

    Pair(Person freelancer, Person employer) {
        this.freelancer = freelancer;
        this.employer = employer;
        setEdge(Edge.UNHEARD_OF);
    }

    public Person freelancer() {
        return freelancer;
    }

    public Person employer() {
        return employer;
    }

    public List<Person> people() {
        return List.of(freelancer, employer);
    }

    public Person counterpartOf(Person person) {
        return person.equals(freelancer) ? employer : freelancer;
    }

    public PairState state() {
        boolean ended = verdict != null && verdict.endsAMatch();
        if (hire != null && !ended) {
            return PairState.MATCHED;
        }
        if (history.gate().blocked()) {
            return PairState.BLOCKED;
        }
        if (!hasEdge && !ended) {
            return edgeTimestamp == Times.EARLIEST ? PairState.AWAITING_EDGE : PairState.REMOVED;
        }
        if (verdict == null || verdict.result() == null) {
            return interview != null ? PairState.OPEN : expired ? PairState.EXPIRED : PairState.CANDIDATE;
        }
        return switch (verdict.result()) {
            case PASSED -> verdict.lapsed() ? PairState.LAPSED : PairState.PASSED;
            case FAILED -> PairState.FAILED;
            case DECLINED -> PairState.DECLINED;
            case RELEASED -> PairState.RELEASED;
            case COMPLETED -> PairState.COMPLETED;
            case HIRED, SCHEDULED, BLOCKED, REOPENED ->
                throw new IllegalStateException(verdict.result() + " is no verdict of a pair that is not matched.");
        };
    }

    public History history() {
        return history;
    }

    /** Since when a pair that has an outcome has had this one. */
    public long resultSince() {
        return Objects.requireNonNull(verdict).since();
    }

    public Edge edge() {
        return new Edge(edgeTimestamp, hasEdge, edgeWeight, statedProbability);
    }

    public @Nullable Verdict verdict() {
        return verdict;
    }

    public @Nullable Result result() {
        return verdict == null ? null : verdict.result();
    }

    public @Nullable OpenInterview interview() {
        return interview;
    }

    /** Kept after the match has ended, until the pair is reopened. */
    public @Nullable Hire hire() {
        return hire;
    }

    public @Nullable Counted counted() {
        return counted;
    }

    public @Nullable IgnoredRecord ignored() {
        return ignored;
    }

    public int firstPlan() {
        return firstPlan;
    }

    public long edgelessSince() {
        return edgelessSince;
    }

    /** What the tallies should count the pair as. A release changes nothing about how its interview went. */
    public @Nullable Ending ending() {
        Result result = result();
        if (result == null) {
            return expired ? Ending.EXPIRED : null;
        }
        return Ending.of(result).orElse(counted == null ? null : counted.ending());
    }

    /** What a match would be worth: the renegotiated weight, if there is one. */
    public double weight() {
        return verdict != null && verdict.weight() != null ? verdict.weight() : edgeWeight;
    }

    public double probability(Settings settings) {
        return statesProbability() ? statedProbability : settings.probability();
    }

    /** The probability that the lists show, or would show. */
    public double listedProbability(Settings settings) {
        return interview == null || Double.isNaN(interview.probability())
                ? probability(settings)
                : interview.probability();
    }

    public boolean statesProbability() {
        return !Double.isNaN(statedProbability);
    }

    /** Whether an interview could lead to a hire that is worth something. */
    public boolean hasValue(Settings settings) {
        return hasEdge && weight() > 0 && probability(settings) > 0;
    }

    /** Whether an interview would be worth having, slots aside. */
    public boolean isPromising(Settings settings) {
        return state() == PairState.CANDIDATE && hasValue(settings) && bothHaveRoom();
    }

    public boolean isMatchable() {
        return state() == PairState.PASSED && isWorthHiring() && bothHaveRoom();
    }

    /**
     * Whether a pass is of any use, room aside. A backlog can hold one from after someone's {@code until}, and deliver
     * it before they are seen off.
     */
    public boolean isWorthHiring() {
        return weight() > 0 && Objects.requireNonNull(verdict).firstTimestamp() <= firstToLeave();
    }

    /** The earlier of the two people's announced departures. */
    public long firstToLeave() {
        return Math.min(freelancer.terms().until(), employer.terms().until());
    }

    /** The time by which a live market hires this pass, if it still can. */
    public long latestHire(Settings settings) {
        return resultSince() + settings.maxWait().toMillis();
    }

    public boolean isForgotten() {
        return !equals(freelancer.pairWith(employer.id()));
    }

    private boolean bothHaveRoom() {
        return freelancer.room() > 0 && employer.room() > 0;
    }

    public Stored stored() {
        return new Stored(
                edge(), verdict, interview, hire, expired, firstPlan, edgelessSince, counted, ignored, history);
    }

    void restore(Stored stored) {
        setEdge(stored.edge());
        verdict = stored.verdict();
        interview = stored.interview();
        hire = stored.hire();
        expired = stored.expired();
        firstPlan = stored.firstPlan();
        edgelessSince = stored.edgelessSince();
        ignored = stored.ignored();
        history = stored.history();
        if (hire != null && verdict != null && !history.wasEverMatched()) {
            // Release 1.0.0 kept no history, since a pair had one life.
            history = history.matched(hire.at()).ended(verdict.endsAMatch() ? verdict.timestamp() : Times.EARLIEST);
        }
        Ending ending = ending();
        counted =
                stored.counted() != null || ending == null ? stored.counted() : new Counted(ending, Counted.SOME_ROUND);
    }

    void setEdge(Edge edge) {
        edgeTimestamp = edge.timestamp();
        hasEdge = edge.present();
        edgeWeight = edge.weight();
        statedProbability = edge.probability();
    }

    void setVerdict(Verdict verdict) {
        this.verdict = verdict;
    }

    void setInterview(@Nullable OpenInterview interview) {
        this.interview = interview;
    }

    void setHire(@Nullable Hire hire) {
        this.hire = hire;
    }

    void setExpired(boolean expired) {
        this.expired = expired;
    }

    void setHistory(History history) {
        this.history = history;
    }

    void setCounted(@Nullable Counted counted) {
        this.counted = counted;
    }

    void setIgnored(IgnoredRecord ignored) {
        this.ignored = ignored;
    }

    void setFirstPlan(int firstPlan) {
        this.firstPlan = firstPlan;
    }

    void setEdgelessSince(long edgelessSince) {
        this.edgelessSince = edgelessSince;
    }

    /** Sets whether {@link Changes} holds the pair, and says whether it did before. */
    boolean setNoted(boolean noted) {
        boolean before = this.noted;
        this.noted = noted;
        return before;
    }
}
