using System.Numerics;
using CoSim.Components;
using CoSim.Components.Hybrid;
using CoSim.Optimization;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>The dynamic programme of scenarios/series-hybrid on its vector and scalar paths, and the whole study.</summary>
internal sealed class HybridBenchmark : Benchmark
{
    private const int Levels = 301;

    public override string Name => "hybrid";

    public override void Run()
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        using ScenarioRun run = Scenario.Load(Repository.PathOf("scenarios/series-hybrid/scenario.yaml"), catalogue).Build();
        var history = new SignalHistory(run.Simulation, "bus.power");
        run.Run();
        Stage[] trip = [.. history["bus.power"].Skip(1).Select(power => new Stage(power, 1))];
        HybridModel model = run.Simulation.Components.OfType<EnergyManager>().Single().Model;

        double[] seconds = Timing.Best(5, () => Solve(VectorPath.Scalar), () => Solve(VectorPath.Portable), () => Solve(null));
        Show($"Scalar path, {trip.Length} steps x {Levels} levels x {model.Powers.Length} controls", 1e3 * seconds[0], "ms");
        Show($"Portable vectors, {Vector<double>.Count} lanes", 1e3 * seconds[1], "ms");
        Show("The widest vectors of this processor", 1e3 * seconds[2], "ms");
        Show("Scalar over portable", seconds[0] / seconds[1], "x");
        Show("Scalar over widest", seconds[0] / seconds[2], "x");
        Show("Difference in fuel", Math.Abs(Solve(null) - Solve(VectorPath.Scalar)), "J");

        Study study = Study.Load(Repository.PathOf("scenarios/series-hybrid/study.yaml"), catalogue);
        Show("All 128 designs on two threads", Timing.Once(() => study.Run(new StudyOptions { Jobs = 2 })), "s");

        double Solve(VectorPath? path)
        {
            using var plan = new OptimalPlan(model, trip, 0.7, Levels, path);
            return plan.CostFrom(0.7);
        }
    }
}
