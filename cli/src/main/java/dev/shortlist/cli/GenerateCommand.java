package dev.shortlist.cli;

import static java.util.Objects.requireNonNullElse;

import dev.shortlist.cli.output.Progress;
import dev.shortlist.data.BadInputException;
import dev.shortlist.data.MarketData;
import dev.shortlist.data.Text;
import dev.shortlist.data.file.MarketFile;
import dev.shortlist.data.file.ParticipantsFile;
import dev.shortlist.simulator.generate.Casting;
import dev.shortlist.simulator.generate.Generators;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Print a synthetic market file.",
        footer = {
            "  shortlist generate labor --freelancers 2000 --employers 2000 > labor.csv",
            "  shortlist generate live --people people.csv --closing-dates > market.csv",
            "  shortlist generate figure1 --size 50 | shortlist plan -"
        })
final class GenerateCommand implements Runnable {
    private static final int USUAL_SIDE = 2000;
    private static final int USUAL_GROUP = 100;
    private static final long MOST_PAIRS = 25_000_000;
    private static final String LIVE_FLAGS = "live";

    enum Kind {
        LABOR,
        LIVE,
        UNIFORM,
        FIGURE1,
        FIGURE3
    }

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "KIND",
            description = "labor (everyone wants the same few freelancers), live (the same, with people who come"
                    + " and go), uniform (pairs at random), or the paper's"
                    + " figure1 or figure3.")
    private Kind kind;

    @Option(names = "--freelancers", paramLabel = "N", description = "Default: " + USUAL_SIDE + ".")
    private @Nullable Integer freelancers;

    @Option(names = "--employers", paramLabel = "N", description = "Default: " + USUAL_SIDE + ".")
    private @Nullable Integer employers;

    @Option(
            names = "--candidates",
            paramLabel = "N",
            description = "Mean number of pairs per employer. Default: " + Generators.CANDIDATES + ".")
    private @Nullable Integer candidates;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private @Nullable Long seed;

    @Option(
            names = "--size",
            paramLabel = "N",
            description = "People in each group of a figure. Default: " + USUAL_GROUP + ".")
    private @Nullable Integer size;

    @Mixin(name = LIVE_FLAGS)
    private CastingOptions people;

    @Override
    public void run() {
        if (kind != Kind.LIVE) {
            refuse(liveFlags(), "is for a live market. Use generate live.");
        }
        try (Progress progress = Progress.of(spec)) {
            progress.status("Generating");
            MarketData market = switch (kind) {
                case LABOR, UNIFORM -> random();
                case LIVE -> live();
                case FIGURE1, FIGURE3 -> figure();
            };
            progress.status("");
            MarketFile.write(market, spec.commandLine().getOut());
        }
    }

    private MarketData live() {
        Path peopleFile = people.peopleFile();
        Casting casting = people.casting();
        MarketData market = casting.cast(random(), seed());
        if (market.size() == 0) {
            throw new BadInputException(
                    "no two people who fit are ever there together. Give longer stays or a shorter --arrival-window.");
        }
        OutputFile.write(peopleFile, out -> ParticipantsFile.write(market, out));
        return market;
    }

    private List<String> liveFlags() {
        return Objects.requireNonNull(spec.mixins().get(LIVE_FLAGS)).options().stream()
                .map(OptionSpec::longestName)
                .toList();
    }

    private long seed() {
        return requireNonNullElse(seed, 1L);
    }

    private MarketData random() {
        refuse(List.of("--size"), "is for the figures. Use --freelancers and --employers.");
        int left = count("--freelancers", freelancers, USUAL_SIDE);
        int right = count("--employers", employers, USUAL_SIDE);
        int each = count("--candidates", candidates, Generators.CANDIDATES);
        checkPairs((long) right * Math.min(each, left));
        return kind == Kind.UNIFORM
                ? Generators.uniform(left, right, each, seed())
                : Generators.labor(left, right, each, seed());
    }

    private MarketData figure() {
        refuse(
                List.of("--freelancers", "--employers", "--candidates", "--seed"),
                "does not shape a figure. Use --size.");
        int n = count("--size", size, USUAL_GROUP);
        checkPairs((kind == Kind.FIGURE1 ? 4L : 1L) * n * n);
        return kind == Kind.FIGURE1 ? Generators.figure1(n) : Generators.figure3(n);
    }

    private void refuse(List<String> flags, String reason) {
        for (String flag : flags) {
            if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new BadInputException(flag + " " + reason);
            }
        }
    }

    private static int count(String flag, @Nullable Integer given, int usual) {
        return Ranges.within(flag, requireNonNullElse(given, usual), 1, 10_000_000);
    }

    private static void checkPairs(long pairs) {
        if (pairs > MOST_PAIRS) {
            throw new BadInputException(Text.format(
                    "that would be about %,d pairs, but the limit is %,d. Ask for fewer.", pairs, MOST_PAIRS));
        }
    }
}
