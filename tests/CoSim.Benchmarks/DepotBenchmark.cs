using CoSim.Components;
using CoSim.Optimization;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Replay;

namespace CoSim.Benchmarks;

/// <summary>One year of the depot as a study evaluates it, at hourly and one-minute steps, and a whole search.</summary>
internal sealed class DepotBenchmark : Benchmark
{
    private static readonly HashSet<string> s_varied =
        ["pv_size", "turbines", "hub_height", "biomass_size", "batteries", "converter_size", "strategy"];

    public override string Name => "depot";

    public override void Run()
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        Scenario depot = Scenario.Load(Repository.PathOf("scenarios/depot/scenario.yaml"), catalogue);
        Func<ScenarioRun> onGrid = InStudy(depot), offGrid = InStudy(depot.With("on_grid", "false"));
        Func<ScenarioRun> byMinute = InStudy(depot.With("time.step", "1 min"));
        Func<double> plainLoop = PlainLoop(depot.With("on_grid", "false"));

        // Many short rounds, so that some pass without interruption.
        double[] seconds = Timing.Best(1500, () => onGrid().Run(), () => onGrid(), () => offGrid().Run(), () => plainLoop());
        Show("an hourly year in a study, on the grid", 1e3 * seconds[0], "ms");
        Show("  of which building the design", 1e3 * seconds[1], "ms");
        Show("an hourly year in a study, off the grid", 1e3 * seconds[2], "ms");
        Show("  its energy balance alone, as one plain loop", 1e3 * seconds[3], "ms");

        seconds = Timing.Best(8, SixtyTimes(() => onGrid().Run()), () => byMinute().Run(), () => depot.Build().Run());
        Show("a year of one-minute steps in a study", 1e3 * seconds[1], "ms");
        Show("  over sixty hourly years (1 is in proportion)", seconds[1] / seconds[0], "x");
        Show("an hourly year by itself, with sun and load", 1e3 * seconds[2], "ms");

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

    /// <summary>The off-grid year over arrays, without components, ledger, checks or costs. It gives the unmet energy in Wh.</summary>
    private static Func<double> PlainLoop(Scenario offGrid)
    {
        using ScenarioRun run = offGrid.Build();
        string[] signals = ["site.pv_power", "wind.power", "load.power", "site.unmet_power"];
        var history = new SignalHistory(run.Simulation, signals);
        run.Run();
        double[][] hours = [.. signals.Select(signal => history[signal].Skip(1).ToArray())];
        (double[] pv, double[] wind, double[] load) = (hours[0], hours[1], hours[2]);
        double Year()
        {
            const double Usable = 100 * 7150 * 0.75 * 0.7, Rating = 200e3, MostCharge = 122e3, Inverter = 0.95;
            double oneWay = Math.Sqrt(0.86), stored = 0, unmet = 0;
            for (int hour = 0; hour < load.Length; hour++)
            {
                double lack = load[hour] - wind[hour], converted = Math.Clamp(lack, -Rating, Rating);
                double asked = (converted > 0 ? converted / Inverter : converted * Inverter) - pv[hour];
                double room = Math.Min(MostCharge, Math.Max(Usable - stored, 0) / oneWay);
                double given = Math.Clamp(asked, -room, Math.Max(stored, 0) * oneWay);
                stored -= given > 0 ? given / oneWay : given * oneWay;
                unmet += Math.Max(lack - Math.Min(Rating, (pv[hour] + given) * Inverter), 0);
            }

            return unmet;
        }

        return Math.Abs((Year() / hours[3].Sum()) - 1) < 1e-6 ? Year : throw new InvalidOperationException("The plain loop differs.");
    }

    private static Action SixtyTimes(Action action) => () =>
    {
        for (int count = 0; count < 60; count++)
            action();
    };
}
