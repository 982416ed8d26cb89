package dev.shortlist.cli;

import dev.shortlist.market.Setting;
import dev.shortlist.simulator.people.Behaviour;
import dev.shortlist.simulator.people.Scenario;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code simulate} and {@code replay} have in common: the file, the rules and the people. */
final class ScenarioOptions {
    @Parameters(paramLabel = "FILE", description = FileOptions.FILE)
    private Path path;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Stop each market after this many rounds. Default: when it has nothing left to offer.")
    private int rounds = Scenario.UNTIL_IDLE;

    @Mixin
    private SettingFlags settings = SettingFlags.allBut(Setting.RETENTION);

    @Mixin
    private PeopleOptions people;

    @Mixin
    private FileOptions file;

    Scenario read(Progress progress) {
        Behaviour behaviour = people.behaviour(Behaviour.IDEAL);
        return new Scenario(file.readHistory(path, people, progress), settings.overrides(), rounds, behaviour);
    }
}
