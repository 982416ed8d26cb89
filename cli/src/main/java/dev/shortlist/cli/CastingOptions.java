package dev.shortlist.cli;

import dev.shortlist.data.BadInputException;
import dev.shortlist.matching.Side;
import dev.shortlist.simulator.generate.Casting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code generate live}: what its people do, and where they are written. */
final class CastingOptions {
    @Option(names = "--people", paramLabel = "FILE", description = "For live: where to write the participants file.")
    private @Nullable Path people;

    @Option(
            names = "--arrival-window",
            paramLabel = "TIME",
            description = "People arrive evenly over this time. Default: 60d.")
    private @Nullable Duration arrivalWindow;

    @Option(
            names = "--freelancer-stay",
            paramLabel = "TIME",
            description = "The mean stay; 0 is for ever. Default: 14d.")
    private @Nullable Duration freelancerStay;

    @Option(names = "--employer-stay", paramLabel = "TIME", description = "The same for jobs. Default: 14d.")
    private @Nullable Duration employerStay;

    @Option(
            names = "--stay-shape",
            paramLabel = "N",
            description = "At 1 anyone may leave at any moment; more makes stays alike. Default: 1.")
    private @Nullable Integer stayShape;

    @Option(
            names = "--interview-time",
            paramLabel = "TIME",
            description = "Mean time from an offer to its answer. Default: 2d.")
    private @Nullable Duration interviewTime;

    @Option(
            names = "--application-delay",
            paramLabel = "TIME",
            description = "Mean time until a pair is known, once both people are there. Default: 0s.")
    private @Nullable Duration applicationDelay;

    @Option(names = "--places", paramLabel = "N", description = "Each job has from 1 to this many places. Default: 1.")
    private @Nullable Integer places;

    @Option(names = "--closing-dates", description = "Each job says on arrival when it will close.")
    private boolean closingDates;

    Path peopleFile() {
        if (people == null) {
            throw new BadInputException(
                    "a live market comes with its people. Name a file for them with --people FILE.");
        }
        OutputFile.check("--people", people, List.of());
        return people;
    }

    Casting casting() {
        var casting = new Casting().closingDates(closingDates);
        ifGiven(arrivalWindow, casting::arrivalWindow);
        ifGiven(freelancerStay, mean -> casting.meanStay(Side.FREELANCER, mean));
        ifGiven(employerStay, mean -> casting.meanStay(Side.EMPLOYER, mean));
        ifGiven(stayShape, casting::stayShape);
        ifGiven(interviewTime, casting::interviewTime);
        ifGiven(applicationDelay, casting::applicationDelay);
        ifGiven(places, casting::mostPlaces);
        return casting;
    }

    private static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }
}
