using System.Globalization;
using CoSim.Components;
using CoSim.Hil.Benches;
using CoSim.Hil.RealTime;
using CoSim.Scenarios;

namespace CoSim.Hil.Tests;

/// <summary>A 10s2p pack under a load, and a bench file with one of its cells. The properties are pieces of those two files.</summary>
internal sealed class Rig : IDisposable
{
    public const string Cell =
        "{ capacity: 3 Ah, ocv: { soc: [0, 1], voltage: [3 V, 4.2 V] }, r0: 20 mOhm, rc: [{ r: 10 mOhm, c: 2000 F }] }";

    public static readonly string[] Scpi = ["itech-it6000c", "ea-psb", "keysight-rp7900"];
    public static readonly string[] Profiles = [.. Scpi, "cosim-json", "everest-dc"];

    public TempFolder Folder { get; } = new();

    public string Device { get; set; } = "cosim-json";

    public string Link { get; set; } = "standin";

    public string UnderTest { get; set; } = "capacity: 3 Ah, initial_soc: 60 %";

    public string Limits { get; set; } = "min_voltage: 2.8 V, max_voltage: 4.2 V, max_charge_current: 4 A, max_discharge_current: 20 A";

    public string Timing { get; set; } = "timeout: 1 s, watchdog: 2 s";

    public string StandIn { get; set; } = "";

    public string MoreKeys { get; set; } = "";

    /// <summary>An expression of time, for the whole pack.</summary>
    public string Load { get; set; } = "10 A";

    public string Input { get; set; } = "current_demand";

    public string Pack { get; set; } = $"type: battery, series: 10, parallel: 2, initial_soc: 60 %, cell: {Cell}";

    public string Time { get; set; } = "step: 1 s, stop: 20 s";

    public string MoreComponents { get; set; } = "";

    public string Results => Folder.PathOf("out");

    /// <summary>The exchange log's rows: time, event, topic and text.</summary>
    public string[][] Exchanges =>
        [.. ReadLines("pack.exchanges.log").Skip(1).Select(line => line.Split('\t')).Where(row => row.Length == 4)];

    public string[] Sent => [.. Exchanges.Where(row => row[1] == "sent").Select(row => row[3])];

    /// <summary>The measurement log's rows: time, voltage and current.</summary>
    public double[][] Measurements =>
        [.. ReadLines("pack.measurements.csv").Skip(1).Select(
            line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

    public string WriteBench(string name = "bench.yaml") => Folder.Write(name, $$"""
        format: 1
        device: {{Device}}
        link: {{Link}}
        under_test: { {{UnderTest}} }
        limits: { {{Limits}} }
        timing: { {{Timing}} }
        standin: { {{StandIn}} }
        {{MoreKeys}}
        """);

    public string WriteScenario() => Folder.Write("scenario.yaml", $$"""
        format: 1
        time: { {{Time}} }
        components:
          load: { type: formula, value: "{{Load}}" }
          pack: { {{Pack}} }
          {{MoreComponents}}
        connections:
          - load.value -> pack.{{Input}}
        metrics:
          final_soc: final(pack.soc)
        """);

    /// <summary>The tool's arguments for this run.</summary>
    public string[] Command(params string[] more) =>
        ["run", WriteScenario(), "--swap", $"pack={WriteBench()}", "--out", Results, "--no-report", .. more];

    public ScenarioRun Build(bool isSwapped = true, bool isArmed = true)
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        catalogue.Replacements.Add(BenchSwap.Replacement(isArmed));
        var scenario = Scenario.Load(WriteScenario(), catalogue);
        return (isSwapped ? scenario.With("pack.swap.file", WriteBench()) : scenario).Build();
    }

    /// <param name="isSwapped">False for the pure simulation.</param>
    /// <param name="isArmed">As with --arm.</param>
    /// <param name="afterStep">Called on the master's thread with the time reached.</param>
    /// <param name="cancellation">As Ctrl-C.</param>
    public Outcome Run(
        bool isSwapped = true, bool isArmed = true, Action<double>? afterStep = null, CancellationToken cancellation = default)
    {
        using ScenarioRun run = Build(isSwapped, isArmed);
        Simulation simulation = run.Simulation;
        simulation.ResultFolder = Directory.CreateDirectory(Results).FullName;
        Component pack = simulation.Components.Single(component => component.Name == "pack");
        var outcome =
            new Outcome(simulation, pack as BenchComponent, new SignalHistory(simulation, pack.Outputs.Select(output => output.FullName)));
        simulation.Add(new Hook(() => outcome.Switches.Watch(outcome.Device?.StandIn), afterStep));
        if (simulation.Components.Any(component => component.IsHardware))
            Pacer.Attach(simulation, new WallClock(), 1, OverrunPolicy.Continue, new Findings());
        try
        {
            simulation.Run(cancellation);
            return outcome;
        }
        catch (Exception exception) when (exception is SimulationException or OperationCanceledException)
        {
            return outcome with { Failure = exception };
        }
    }

    public void Dispose() => Folder.Dispose();

    // Only whole lines, and while the file is being written.
    private string[] ReadLines(string name)
    {
        string path = Path.Combine(Results, name);
        if (!File.Exists(path))
            return [];
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd().Split('\n')[..^1];
    }

    private sealed class Hook(Action started, Action<double>? stepped) : IRunObserver
    {
        public void Started(SimTime time) => started();

        public void Stepped(in StepInterval step) => stepped?.Invoke(step.End.Seconds);
    }
}

internal sealed record Outcome(Simulation Simulation, BenchComponent? Device, SignalHistory History)
{
    public Exception? Failure { get; init; }

    /// <summary>What an in-process stand-in did once it was armed.</summary>
    public SwitchLog Switches { get; } = new();

    public IReadOnlyList<double> this[string output] => History[$"pack.{output}"];

    public double Fact(string name) => Simulation.GetFindings().Facts.Single(fact => fact.Key == name).Value.Si;
}
