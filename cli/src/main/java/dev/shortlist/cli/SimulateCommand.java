package dev.shortlist.cli;

import dev.shortlist.data.MarketData;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.simulator.people.Scenario;
import dev.shortlist.simulator.people.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = {
            "Play a market file under the service's rules, on a virtual clock.",
            "Simulated people give a recorded outcome where the file has one. Unless told otherwise, all are there"
                    + " from the start, stay, and answer at once. The files' columns time, takes, arrives, leaves and"
                    + " until say when things happen."
        },
        footer = {
            "  shortlist simulate applications.csv --cap 5 --rounds 1",
            "  shortlist simulate applications.csv --round-budget 15 --min-gain 0.01 --rounds 1 --json",
            "  shortlist simulate applications.csv --interview-time 2d --decline-rate 0.1 --plan-interval 1d",
            "  shortlist simulate market.csv --participants people.csv --mode live --events events.csv"
        })
final class SimulateCommand implements Runnable {
    private static final int QUICK_PAIRS = 2000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ScenarioOptions options;

    @Override
    public void run() {
        options.play(spec, (scenario, progress) -> {
            if (willReplanOften(scenario)) {
                progress.say(
                        "Every arrival and every freed slot can start a plan. If this is slow, try --plan-interval 1d.");
            }
            return Simulation.run(scenario, progress::status);
        });
    }

    private static boolean willReplanOften(Scenario scenario) {
        return (scenario.keepsPeopleWaiting() || scenario.hasArrivals())
                && !scenario.isLive()
                && !scenario.overrides().containsKey(Setting.PLAN_INTERVAL)
                && MarketData.pairsIn(scenario.markets()) > QUICK_PAIRS;
    }
}
