using CoSim.Cluster;
using CoSim.Cluster.Client;
using CoSim.Components;
using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Scenarios;
using CoSim.TestComponents;

namespace CoSim.Benchmarks;

internal sealed class CoresBenchmark : Benchmark
{
    public override string Name => "cores";

    public override void Run()
    {
        Study study = Study.Load(Repository.PathOf("scenarios/electric-bus/study.yaml"), BuiltInComponents.CreateCatalogue());
        double[] seconds = Timing.Best(5, () => study.Run(new StudyOptions { Jobs = 1 }), () => study.Run(new StudyOptions { Jobs = 2 }));
        Show("electric-bus study, one job", seconds[0], "s");
        Show("electric-bus study, two jobs", seconds[1], "s");
        Show("two jobs against one", seconds[0] / seconds[1], "x");
    }
}

internal sealed class ClusterBenchmark : Benchmark
{
    private const double SlowSeconds = 0.1;
    private const int SlowDesigns = 40;
    private const int CheapDesigns = 40_000;

    public override string Name => "cluster";

    public override void Run()
    {
        using var folder = new TempFolder();
        using WorkerProcess first = new(), second = new();
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        new Library().AddTo(catalogue);
        catalogue.LoadAssembly = (_, _) => { };
        Study Load(int designs) => Study.Load(BusyStudy.Write(folder.Root, designs), catalogue);

        // The second pass is at the real size, where the fixed costs of a study no longer count.
        int work = 1_000_000;
        for (int pass = 0; pass < 2; pass++)
        {
            Study trial = Load(1).With("work", $"{work}");
            work = (int)(work * SlowSeconds / Timing.Best(10, () => trial.Run())[0]);
        }

        var slow = new StudyPlan(Load(SlowDesigns).With("work", $"{work}"));
        using (ClusterEvaluator one = Connect(slow, first.Address), two = Connect(slow, $"{first.Address},{second.Address}"))
        {
            double[] seconds = Time(slow, new LocalEvaluator(1), new LocalEvaluator(2), one, two);
            Show("evaluation, on a local thread", 1e3 * seconds[0] / SlowDesigns, "ms");
            Show("evaluation, on one worker", 1e3 * seconds[2] / SlowDesigns, "ms");
            Show("two workers against one", seconds[2] / seconds[3], "x");
            Show("two local threads against one", seconds[0] / seconds[1], "x");
        }

        var single = new StudyPlan(Load(1));
        using (ClusterEvaluator cluster = Connect(single, first.Address))
        {
            const int Calls = 500;
            Show("overhead of an evaluation sent alone", 1e3 * Timing.Best(3, () => Repeat(Calls, single, cluster))[0] / Calls, "ms");
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Repeat(4 * Calls, single, cluster);
            Show("of which the optimizer's own processor time", (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / (4 * Calls),
                "ms");
        }

        var cheap = new StudyPlan(Load(CheapDesigns));
        using ClusterEvaluator worker = Connect(cheap, first.Address);
        double[] batched = Time(cheap, new LocalEvaluator(1), worker);
        Show("cheap evaluation, on a local thread", 1e6 * batched[0] / CheapDesigns, "µs");
        Show("cheap evaluation, in batches on one worker", 1e6 * batched[1] / CheapDesigns, "µs");
    }

    private static ClusterEvaluator Connect(StudyPlan plan, string addresses) =>
        ClusterEvaluator.Connect(plan, ClusterAddress.Parse(addresses), null, isolate: false, _ => { }, default);

    private static void Repeat(int count, StudyPlan plan, ClusterEvaluator evaluator)
    {
        for (int call = 0; call < count; call++)
            evaluator.Evaluate(plan.Models[0], [plan.Models[0].Inputs.Numbered(0)], (_, _) => { }, default);
    }

    private static double[] Time(StudyPlan plan, params IEvaluator[] rivals) =>
        Timing.Best(3, [.. rivals.Select<IEvaluator, Action>(evaluator => () => new StudyRunner(plan, evaluator).Run(default))]);
}

/// <summary>The tool's peak memory for a tenth of a million designs and for all of them, reports included.</summary>
internal sealed class MillionDesignsBenchmark : Benchmark
{
    public override string Name => "million-designs";

    public override void Run()
    {
        foreach (int designs in (int[])[100_000, 1_000_000])
        {
            using var folder = new TempFolder();
            long peak = 0;
            double seconds = Timing.Once(() =>
            {
                using ChildProcess tool = Tool.Start("optimize", BusyStudy.Write(folder.Root, designs), "--out", folder.PathOf("out"));
                for (; !tool.HasExited; Thread.Sleep(50))
                    peak = Math.Max(peak, tool.PeakMemory);
            });
            Show($"{designs} designs: time", seconds, "s");
            Show($"{designs} designs: peak memory", peak / 1e6, "MB");
            Show($"{designs} designs: report.html", new FileInfo(folder.PathOf("out/report.html")).Length / 1e6, "MB");
        }
    }
}
