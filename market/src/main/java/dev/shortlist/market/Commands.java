package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** Commands in the stored format, for a host that has to queue them. */
public final class Commands {
    private static final int EDGE = 1;
    private static final int REMOVE_EDGE = 2;
    private static final int OUTCOME = 3;
    private static final int PARTICIPANT = 4;
    private static final int CONFIGURE = 5;

    private Commands() {}

    public static byte[] encode(Command command) {
        Bytes.Writer out = Bytes.value().whole(command.timestamp());
        if (command instanceof Command.Edge edge) {
            pair(out, EDGE, edge).decimal(edge.weight()).maybeDecimal(edge.probability());
        } else if (command instanceof Command.RemoveEdge removal) {
            pair(out, REMOVE_EDGE, removal);
        } else if (command instanceof Command.Outcome outcome) {
            pair(out, OUTCOME, outcome).choice(outcome.result()).maybeDecimal(outcome.weight());
        } else if (command instanceof Command.Participant person) {
            out.small(PARTICIPANT).choice(person.side()).text(person.id());
            out.whole(person.capacity()).maybeCount(person.interviewCap()).flag(person.active());
        } else {
            write(out.small(CONFIGURE), (Command.Configure) command);
        }
        return out.done();
    }

    public static Command decode(byte[] bytes) {
        Bytes.Reader in = Bytes.ofValue(bytes);
        long timestamp = in.whole();
        int kind = in.small();
        return switch (kind) {
            case EDGE -> new Command.Edge(timestamp, in.text(), in.text(), in.decimal(), in.maybeDecimal());
            case REMOVE_EDGE -> new Command.RemoveEdge(timestamp, in.text(), in.text());
            case OUTCOME ->
                new Command.Outcome(
                        timestamp, in.text(), in.text(), in.maybeChoice(Result.values()), in.maybeDecimal());
            case PARTICIPANT ->
                new Command.Participant(
                        timestamp, in.choice(Side.values()), in.text(), in.count(), in.maybeCount(), in.flag());
            case CONFIGURE -> readConfiguration(in, timestamp);
            default -> throw new IllegalStateException("Stored state holds a command of unknown kind " + kind + ".");
        };
    }

    static void write(Bytes.Writer out, Command.Configure configuration) {
        out.flag(configuration.paused()).whole(configuration.overrides().size());
        new TreeMap<>(configuration.overrides())
                .forEach((setting, text) -> out.text(setting.key()).text(text));
    }

    static Command.Configure readConfiguration(Bytes.Reader in, long timestamp) {
        boolean paused = in.flag();
        Map<Setting, String> overrides = new EnumMap<>(Setting.class);
        for (int left = in.count(); left > 0; left--) {
            overrides.put(Setting.named(in.text()).orElseThrow(), in.text());
        }
        return new Command.Configure(timestamp, paused, overrides);
    }

    private static Bytes.Writer pair(Bytes.Writer out, int kind, Command.AboutPair pair) {
        return out.small(kind).text(pair.freelancer()).text(pair.employer());
    }
}
