using System.Text;
using CoSim.Components;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>A fleet of packs, each in a loop with a controller of its own, at a usual size and at ten times that.</summary>
internal sealed class ScaleBenchmark : Benchmark
{
    public override string Name => "scale";

    public override void Run()
    {
        using var folder = new TempFolder();
        Action[] runs = [.. new[] { (20, 10_000), (20, 100_000), (200, 10_000) }.Select(size => Fleet(folder, size.Item1, size.Item2))];
        double[] seconds = Timing.Best(3, runs);
        long[] bytes = [.. runs.Select(Timing.BytesAllocated)];
        Show("40 components for 10,000 steps, building included", 1e3 * seconds[0], "ms");
        Show("ten times the steps: time", seconds[1] / seconds[0], "x");
        Show("ten times the steps: memory allocated", (double)bytes[1] / bytes[0], "x");
        Show("ten times the components: time", seconds[2] / seconds[0], "x");
        Show("ten times the components: memory allocated", (double)bytes[2] / bytes[0], "x");
    }

    private static Action Fleet(TempFolder folder, int packs, int steps)
    {
        var yaml = new StringBuilder($"time: {{ step: 1 s, stop: {steps} }}\nconnections:\n");
        for (int index = 0; index < packs; index++)
            yaml.Append($"  - control{index}.value -> pack{index}.power_demand\n");
        yaml.Append("components:\n");
        for (int index = 0; index < packs; index++)
        {
            yaml.Append($"  control{index}: {{ type: formula, value: 'if(pack{index}.soc > 0.5, 30 W, -20 W)' }}\n");
            yaml.Append($"  pack{index}: {{ type: battery, cell: {{ capacity: 20 Ah, ocv: 2.3 V, r0: 1 mOhm }} }}\n");
        }

        Scenario scenario = Scenario.Load(folder.Write($"{packs}-{steps}.yaml", yaml.ToString()), BuiltInComponents.CreateCatalogue());
        return () => scenario.Build().Run();
    }
}

/// <summary>
/// Whole commands, from the start of the process. COSIM_TOOL names an installed tool; else the checkout's build is timed.
/// </summary>
internal sealed class CommandBenchmark : Benchmark
{
    public override string Name => "commands";

    public override void Run()
    {
        string tool = Environment.GetEnvironmentVariable("COSIM_TOOL") ?? Tool.Path;
        using var folder = new TempFolder();
        Action Command(params string[] arguments) => () =>
        {
            if (ChildProcess.Run(tool, [.. arguments, "--out", folder.PathOf("out"), "--force"]) is { ExitCode: not 0 } failed)
                throw new InvalidOperationException(failed.Error);
        };

        const string Bus = "scenarios/electric-bus/scenario.yaml";
        double[] seconds = Timing.Best(8, () =>
            ChildProcess.Run(tool, "--version"), Command("run", Bus, "--stop", "6:20", "--no-report"), Command("run", Bus));
        Show("cosim --version", seconds[0], "s");
        Show("run, 20 minutes of the bus, --no-report", seconds[1], "s");
        Show("run, the bus's whole day, with the report", seconds[2], "s");

        // The FMU example needs its FMUs built first.
        string root = Repository.PathOf("scenarios");
        foreach (string study in Directory.EnumerateFiles(root, "*study.yaml", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            if (!study.Contains("fmu-controller", StringComparison.Ordinal))
                Show($"optimize {Path.GetRelativePath(root, study)}", Timing.Once(Command("optimize", study)), "s");
        }
    }
}
