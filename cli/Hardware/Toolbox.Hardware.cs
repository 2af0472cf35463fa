using System.CommandLine;
using CoSim.Cli.Hardware;
using CoSim.Hil.Benches;
using CoSim.Hil.RealTime;
using CoSim.Scenarios;

namespace CoSim.Cli;

internal static partial class Toolbox
{
    static partial void AddHardware(ComponentCatalogue catalogue, RunRequest request) =>
        catalogue.Replacements.Add(BenchSwap.Replacement(request.Arm));

    static partial void AddRealTimeOptions(Command run) => run.Add(RealTimeOptions.OnOverrun);

    static partial void AttachRealTime(ScenarioRun run, RunRequest request, ParseResult parsed, Findings findings)
    {
        Simulation simulation = run.Simulation;
        if (request.RealTimeFactor is null && !simulation.Components.Any(component => component.IsHardware))
            return;
        OverrunPolicy policy = parsed.GetValue(RealTimeOptions.OnOverrun) == "stop" ? OverrunPolicy.Stop : OverrunPolicy.Continue;
        var pacer = Pacer.Attach(simulation, new WallClock(), request.RealTimeFactor ?? 1, policy, findings);
        simulation.Add(new LivePanel(simulation, pacer));
        if (simulation.Components.Any(component => component.IsHardware))
            simulation.Add(new HardwareWatch(simulation));
    }

    private static class RealTimeOptions
    {
        public static Option<string> OnOverrun { get; } = new Option<string>("--on-overrun")
        {
            Description = "In real time, what a step that starts over half a step late does. Default: continue.",
        }.AcceptOnlyFromAmong("continue", "stop");
    }
}
