using CoSim.Components;
using CoSim.Optimization;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Replay;

namespace CoSim.Benchmarks;

/// <summary>One year of the depot as a study evaluates it, at hourly and one-minute steps, and a whole search.</summary>
internal sealed class DepotBenchmark : Benchmark
{
    private const int Batch = 20;
    private static readonly HashSet<string> s_varied =
        ["pv_size", "turbines", "hub_height", "biomass_size", "batteries", "converter_size", "strategy"];

    public override string Name => "depot";

    public override void Run()
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        Scenario depot = Scenario.Load(Repository.PathOf("scenarios/depot/scenario.yaml"), catalogue);
        Func<ScenarioRun> onGrid = InStudy(depot), offGrid = InStudy(depot.With("on_grid", "false"));
        Func<ScenarioRun> byMinute = InStudy(depot.With("time.step", "1 min"));

        double[] seconds = Timing.Best(
            30,
            Repeat(() => onGrid().Run()),
            Repeat(() => offGrid().Run()),
            Repeat(() => onGrid()),
            () => depot.Build().Run());
        Show("an hourly year in a study, on the grid", 1e3 * seconds[0] / Batch, "ms");
        Show("an hourly year in a study, off the grid", 1e3 * seconds[1] / Batch, "ms");
        Show("  of which building the design, on the grid", 1e3 * seconds[2] / Batch, "ms");
        Show("an hourly year by itself, with sun and load", 1e3 * seconds[3], "ms");

        seconds = Timing.Best(8, Repeat(() => onGrid().Run()), () => byMinute().Run());
        Show("a year of one-minute steps in a study", 1e3 * seconds[1], "ms");
        Show("  over an hourly year (60 is in proportion)", seconds[1] / (seconds[0] / Batch), "x");

        Study study = Study.Load(Repository.PathOf("scenarios/depot/off-grid.study.yaml"), catalogue);
        long designs = 0;
        double search = Timing.Once(() => designs = study.Run(new StudyOptions { Jobs = 2 }).Evaluations);
        Show($"the off-grid search, {designs} designs on two cores", search, "s");
    }

    private static Func<ScenarioRun> InStudy(Scenario design)
    {
        FixedParts replayed = FixedParts.Record(design, s_varied, default)!;
        return () => new ScenarioBuilder(design) { IsReported = false, Replayed = replayed }.Build();
    }

    private static Action Repeat(Action action) => () =>
    {
        for (int count = 0; count < Batch; count++)
            action();
    };
}
