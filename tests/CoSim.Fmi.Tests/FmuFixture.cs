using CoSim.Components;
using CoSim.Fmi.Import;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Tests;

/// <summary>Gives each test a folder, and short ways to run the test FMU in it.</summary>
public abstract class FmuFixture
{
    protected static FmiOptions Options { get; } = new() { Tool = [Tool.Path] };

    protected TempFolder Folder { get; private set; } = null!;

    protected string UnpackRoot => Folder.PathOf("unpacked #1 100%");

    [SetUp]
    public void CreateFolder() => Folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => Folder.Dispose();

    /// <summary>Runs to the end.</summary>
    /// <returns>The last value of each signal.</returns>
    protected static double[] Finals(ScenarioRun run, params string[] signals)
    {
        Variable[] probes = [.. signals.Select(run.Simulation.Probe)];
        run.Run();
        return [.. probes.Select(probe => probe.Value)];
    }

    /// <summary>Runs to the end.</summary>
    /// <returns>A signal at the start and after each step.</returns>
    protected static List<double> History(ScenarioRun run, string signal)
    {
        Variable probe = run.Simulation.Probe(signal);
        run.Simulation.Initialize();
        List<double> values = [probe.Value];
        while (run.Simulation.Step())
            values.Add(probe.Value);
        run.Simulation.Terminate();
        return values;
    }

    // Not Assert.Throws, which would turn the skip for a missing compiler into a failure.
    protected static string Refusal(Action build)
    {
        try
        {
            build();
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }

        throw new AssertionException("The input was accepted.");
    }

    protected static string Failure(ScenarioRun run) => Assert.Throws<SimulationException>(() => run.Run())!.Message;

    private protected static Assignment[] Assignments(string[] assignments) => [.. assignments.Select(Assignment.Parse)];

    /// <summary>A run of the FMU alone. Its component is named <c>mirror</c>.</summary>
    protected ScenarioRun Lone(MirrorFmu fmu, params string[] assignments) =>
        LoneFmu.Build(fmu.WriteTo(Folder), Assignments(assignments), Options);

    /// <summary>A scenario beside mirror.fmu, of four steps of 1 s unless it says otherwise.</summary>
    protected Scenario Load(MirrorFmu fmu, string yaml)
    {
        fmu.WriteTo(Folder);
        string time = yaml.Contains("time: { ", StringComparison.Ordinal) ? "" : "time: { step: 1 s, stop: 4 s }\n";
        return Scenario.Load(Folder.Write("scenario.yaml", time + yaml), BuiltInComponents.CreateCatalogue().AddFmus(Options));
    }

    /// <summary>Starts the tool in the folder, and lets it unpack there.</summary>
    protected ChildProcess StartTool(params string[] arguments) =>
        new(Tool.Path, arguments, Folder.Root, new Dictionary<string, string?> { ["COSIM_UNPACK_DIR"] = UnpackRoot });

    protected ProcessResult RunTool(params string[] arguments)
    {
        using ChildProcess tool = StartTool(arguments);
        return tool.Wait();
    }

    protected string[] Leftovers() => Directory.GetFileSystemEntries(UnpackRoot);
}
