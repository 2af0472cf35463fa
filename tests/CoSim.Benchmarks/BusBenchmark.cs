using CoSim.Components;
using CoSim.Components.Storage;
using CoSim.Components.Tables;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>The day of scenarios/electric-bus, with its ledger and metrics, against two plain loops.</summary>
internal sealed class BusBenchmark : Benchmark
{
    public override string Name => "bus";

    public override void Run()
    {
        Scenario scenario = Scenario.Load(Repository.PathOf("scenarios/electric-bus/scenario.yaml"), BuiltInComponents.CreateCatalogue());
        DriveCycle cycle = DriveCycle.Read(Repository.PathOf("scenarios/electric-bus/city-line.yaml"));
        using ScenarioRun measured = scenario.Build();
        Simulation simulation = measured.Simulation;
        simulation.Initialize();
        simulation.Step();
        long bytes = Timing.BytesAllocated(() => simulation.AdvanceTo(simulation.Schedule.Stop)), steps = simulation.StepsDone;
        var equations = new BusEquations(cycle, simulation.Components.OfType<Battery>().Single().Cell);

        double[] seconds = Timing.Best(200, () => scenario.Build().Run(), () => equations.Run(1), () => FoldedBusLoop.Run(cycle));
        double cost = simulation.Probe("grid.cost").Value;
        Show("Co-simulation, built and run", 1e9 * seconds[0] / steps, "ns/step");
        Show("The same equations in one plain loop", 1e9 * seconds[1] / steps, "ns/step");
        Show("A loop rewritten for this one day, constants folded in", 1e9 * seconds[2] / steps, "ns/step");
        Show("Co-simulation over the plain loop", seconds[0] / seconds[1], "x");
        Show("Co-simulation over the rewritten loop", seconds[0] / seconds[2], "x");
        BusDay[] days = [equations.Run(1), FoldedBusLoop.Run(cycle)];
        Show("Largest difference in the day's bill", 1e6 * days.Max(day => Math.Abs((day.Cost / cost) - 1)), "ppm");
        Show("Allocated", (double)bytes / steps, "bytes/step");
    }
}
