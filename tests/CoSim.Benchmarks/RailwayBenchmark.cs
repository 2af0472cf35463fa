using CoSim.Components;
using CoSim.Optimization;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>The railway's whole design space, and how a day's time and memory grow with ten times the trains.</summary>
internal sealed class RailwayBenchmark : Benchmark
{
    public override string Name => "railway";

    public override void Run()
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        Study study = Study.Load(Repository.PathOf("scenarios/railway/one-store.study.yaml"), catalogue);
        Study everything = study.With("algorithm.name", "exhaustive");
        Show("All 7,600 one-store designs, on two threads", Timing.Once(() => everything.Run(new StudyOptions { Jobs = 2 })), "s");
        Show("The shipped swarm, on two threads", Timing.Once(() => study.Run(new StudyOptions { Jobs = 2 })), "s");

        // Ten trains of a tenth of the size in the place of each keep the load on the line the same.
        Scenario Traffic(int factor) => Scenario.Load(Repository.PathOf("scenarios/railway/scenario.yaml"), catalogue)
            .With("trains.timetable", $"{{ bands: {{ from: 5 h, to: 24 h, headway: {420 / factor} s }} }}")
            .With("network.trains.train.count", $"{14 * factor}")
            .With("trains.vehicle", $"{{ mass: {500 / factor} t, rotating_mass: 5 %, max_speed: 360 km/h, deceleration: 0.6, "
                + $"tractive_effort: {370 / factor} kN, max_power: {6900 / factor} kW, auxiliary_power: {400 / factor} kW, "
                + $"resistance: {{ a: {3500 / factor}, b: {110 / factor}, c: {6.0 / factor} }} }}");

        Scenario[] days = [Traffic(1), Traffic(10)];
        double[] seconds = Timing.Best(5, [.. days.Select(day => (Action)(() => Simulate(day)))]);
        double[] bytes = [.. days.Select(day => (double)Timing.BytesAllocated(() => Simulate(day)))];
        Show("17 hours at the peak headway, about 10 trains on the line", 1e3 * seconds[0], "ms");
        Show("  allocated to build and run it", bytes[0] / 1e3, "kB");
        Show("Ten times the trains: time grows", seconds[1] / seconds[0], "times");
        Show("  allocation grows", bytes[1] / bytes[0], "times");
    }

    private static void Simulate(Scenario day)
    {
        using ScenarioRun run = day.Build();
        run.Simulation.IsReported = false;
        run.Run();
    }
}
