using CoSim.Bench.Cyclers;
using CoSim.Bench.Fitting;
using CoSim.Bench.Validation;

namespace CoSim.Benchmarks;

/// <summary>Fits the shipped pulse test, and the public LG HG2 tests where COSIM_DATA names their folder.</summary>
internal sealed class CellFitBenchmark : Benchmark
{
    public override string Name => "cell-fit";

    public override void Run()
    {
        using var folder = new TempFolder();
        Tool.Run("run", "scenarios/pulse-test/scenario.yaml", "--out", folder.Root, "--no-report");
        Measure("pulse test", folder, folder.PathOf("signals.csv"));
        if (Environment.GetEnvironmentVariable("COSIM_DATA") is { Length: > 0 })
            Measure("LG HG2", folder, Needs.Data("cellfit/549_HPPC_parsed.csv"), Needs.Data("cellfit/549_C20DisCh.csv"));
    }

    private static void Measure(string name, TempFolder folder, params string[] files)
    {
        CyclerLog[] Read() => [.. files.Select(file => new CyclerFile(file).Read())];
        CyclerLog[] logs = Read();
        FittedCell fit = CellFitter.Fit(logs);
        double[] seconds = Timing.Best(
            2,
            () => Read(),
            () => CellFitter.Fit(logs),
            () => Array.ForEach(logs, log => _ = new Replay(fit.Cell, log, 1)),
            () => Tool.Run(["fit", .. files, "--out", folder.PathOf("cell.yaml"), "--force"]));
        Show($"{name}: rows", logs.Sum(log => log.Count));
        Show($"{name}: reading", seconds[0], "s");
        Show($"{name}: fitting", seconds[1], "s");
        Show($"{name}: fitting, in replays of the same rows", seconds[1] / seconds[2], "x");
        Show($"{name}: 'cosim fit', from start to exit", seconds[3], "s");
    }
}
