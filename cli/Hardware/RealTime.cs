using System.CommandLine;
using CoSim.Hil.RealTime;

namespace CoSim.Cli.Hardware;

/// <summary>Adds what real time and real devices need to a run that has not started.</summary>
internal static class RealTime
{
    public static Option<string> OnOverrun { get; } = new Option<string>("--on-overrun")
    {
        Description = "In real time, what a step that starts over half a step late does. Default: continue.",
    }.AcceptOnlyFromAmong("continue", "stop");

    public static void Attach(Simulation simulation, RunRequest request, ParseResult parsed, Findings findings)
    {
        bool hasHardware = simulation.Components.Any(component => component.IsHardware);
        if (request.RealTimeFactor is null && !hasHardware)
            return;
        OverrunPolicy policy = parsed.GetValue(OnOverrun) == "stop" ? OverrunPolicy.Stop : OverrunPolicy.Continue;
        var pacer = Pacer.Attach(simulation, new WallClock(), request.RealTimeFactor ?? 1, policy, findings);
        simulation.Add(new LivePanel(simulation, pacer));
        if (hasHardware)
            simulation.Add(new HardwareWatch(simulation));
    }
}
