package dev.shortlist.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shortlist.cli.testing.AgainstEachRelease;
import dev.shortlist.cli.testing.Promises;
import dev.shortlist.cli.testing.Version;
import dev.shortlist.matching.Strategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;

/** Scripts written for a release still run. The commands that need a service are in {@code ReleasedServiceIT}. */
class CommandsIT {
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z-]+) {2}");

    /** An option's short name, long name and sign of a value, then its description, with the lines that continue it. */
    private static final Pattern OPTION =
            Pattern.compile("(?m)^ {2}(?:(-\\w), | {4})(--[\\w-]+)(=?)(.*(?:\\R {8}.*)*)");

    /** A default that could be typed, and not one that is described in words. */
    private static final Pattern DEFAULT = Pattern.compile("Default:\\s+(\\S+?)(?:\\.\\s|\\.?$)");

    @TempDir
    private Path folder;

    @AgainstEachRelease
    void everyCommandKeepsItsFlagsAndTheirDefaults(Version release) throws Exception {
        Promises.assertKept(
                release,
                this::readHelp,
                "plan -h",
                "plan --general",
                "serve --http-host=127.0.0.1 by default",
                "simulate --cap=5 by default",
                "paper --draws=200 by default");
    }

    private void readHelp(Version version, Promises promises) throws IOException {
        Matcher command = COMMAND.matcher(version.run(folder, "--help"));
        while (command.find()) {
            String name = command.group(1);
            promises.add(name);
            Matcher option = OPTION.matcher(version.run(folder, "help", name));
            while (option.find()) {
                String flag = name + " " + option.group(2) + option.group(3);
                promises.add(flag);
                if (option.group(1) != null) {
                    promises.add(name + " " + option.group(1));
                }
                Matcher usual = DEFAULT.matcher(option.group(4));
                if (usual.find()) {
                    promises.add(flag + usual.group(1) + " by default");
                }
            }
        }
    }

    @AgainstEachRelease
    void summariesKeepTheirJsonFields(Version release) throws Exception {
        String market = generated(release, 30);
        Promises.assertKept(
                release,
                (version, promises) -> {
                    for (List<String> command : List.of(
                            List.of("simulate", market, "--json"),
                            List.of("compare", market, "--json", "--caps=2,3", "--draws=20", "--refill-draws=3"),
                            List.of("demo", "--edges", market, "--json", "--exit"))) {
                        String printed = version.run(folder, command.toArray(String[]::new));
                        promises.addFields(command.get(0), new ObjectMapper().readTree(printed));
                    }
                },
                "simulate: object",
                "compare: object",
                "demo: object");
    }

    @AgainstEachRelease
    void planPrintsTheSameWithEveryStrategy(Version release) throws Exception {
        String market = generated(release, 200);
        try (var classes = release.classes()) {
            Class<?> strategies = classes.loadClass(Strategy.class.getName());
            for (Object strategy : strategies.getEnumConstants()) {
                String[] plan = {
                    "plan",
                    market,
                    "--strategy=" + strategies.getMethod("label").invoke(strategy)
                };
                List<String> released = release.run(folder, plan).lines().toList();

                assertThat(released).hasSizeGreaterThan(200);
                assertThat(Version.CURRENT.run(folder, plan).lines())
                        .as(plan[2])
                        .containsExactlyElementsOf(released);
            }
        }
    }

    private String generated(Version release, int peopleASide) throws IOException {
        String market =
                release.run(folder, "generate", "labor", "--freelancers=" + peopleASide, "--employers=" + peopleASide);
        return Files.writeString(folder.resolve("market.csv"), market).toString();
    }
}
