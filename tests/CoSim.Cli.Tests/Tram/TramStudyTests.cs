using CoSim.Components;
using CoSim.Optimization;
using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Tram;

public class TramStudyTests
{
    private static Study Load(string name) =>
        Study.Load(Repository.PathOf($"scenarios/tram/{name}.study.yaml"), BuiltInComponents.CreateCatalogue());

    // Every design is simulated once; the searches then look their designs up.
    [Test]
    public void The_search_ends_near_the_exhaustive_optimum_for_19_of_20_seeds([Values("us-fc", "bs-sc", "bs-fs")] string name)
    {
        Dictionary<Design, Fitness> all = [];
        var exhaustive = new StudyPlan(Load(name).With("algorithm.name", "exhaustive"));
        DesignResult best = new StudyRunner(exhaustive, new LocalEvaluator(2)) { Tried = design => all[design.Design] = design.Fitness }
            .Run(default).Best!;
        Search shipped = new StudyPlan(Load(name)).Searches[0];

        double[] excess = [.. Enumerable.Range(1, 20).Select(seed =>
        {
            List<Fitness> tried = [];
            ((ParticleSwarm)shipped.Algorithm with { Seed = seed }).Search(shipped.Space, batch =>
            {
                tried.AddRange(batch.Select(design => all[design]));
                return [.. tried.TakeLast(batch.Count)];
            });
            Assert.That(tried, Has.Count.LessThanOrEqualTo(800));
            return (tried.Where(fitness => fitness.IsFeasible).Min().Rank / best.Fitness.Rank) - 1;
        })];

        TestContext.Out.WriteLine(FormattableString.Invariant($"{name}: {excess.Count(x => x == 0)} exact, worst {excess.Max():P3}"));
        Assert.That(excess.Count(share => share <= 0.005), Is.GreaterThanOrEqualTo(19));

        using ScenarioRun run = best.ToScenario().Build();
        Assert.That(run.Run()[0].Value.Si, Is.EqualTo(best["daily_cost"].Si), "the best design costs the same when run by itself");
        Assert.That(run.Simulation.GetLedger().RelativeResidual, Is.LessThan(1e-9));
    }

    [Test]
    public void A_restored_run_ends_as_an_unbroken_one([Values("us-fc", "bs-fs")] string name)
    {
        Scenario scenario = Scenario.Load(Repository.PathOf($"scenarios/tram/{name}.yaml"), BuiltInComponents.CreateCatalogue());
        using ScenarioRun unbroken = scenario.Build(), restored = scenario.Build();
        unbroken.Simulation.Run();
        restored.Simulation.Initialize();
        restored.Simulation.AdvanceTo(SimTime.FromSeconds(700));
        byte[] state = restored.Simulation.SaveState();
        restored.Simulation.AdvanceTo(restored.Simulation.Schedule.Stop - SimTime.FromSeconds(5));

        restored.Simulation.RestoreState(state);
        restored.Simulation.AdvanceTo(restored.Simulation.Schedule.Stop);

        static IEnumerable<double> Outputs(ScenarioRun run) =>
            run.Simulation.Components.SelectMany(part => part.Outputs).Select(output => output.Value);
        Assert.That(Outputs(restored), Is.EqualTo(Outputs(unbroken)));
    }

    [Test]
    public void A_cell_on_a_cycler_can_take_the_place_of_the_pack()
    {
        using var folder = new TempFolder();

        ProcessResult result = Tool.Run(
            "run", "scenarios/tram/scenario.yaml", "--swap", "pack=scenarios/tram/bench.yaml", "--json", "--no-report",
            "--out", folder.PathOf("out"));

        Assert.That(result.Metric("lowest_soc"), Is.EqualTo(63.7).Within(0.3));
        Assert.That(result.Metric("pack_life"), Is.EqualTo(4).Within(1).Percent);
    }

    [Test]
    public void With_less_time_to_charge_the_best_pack_is_heavier_and_dearer()
    {
        StudyResult result = Load("charging-time").With("c_rate", "5").With("algorithm.iterations", "4").Run();

        DesignResult[] terminal = [.. result.Optima.Where(design => design.Search.Alternative == "BS-SC")];
        Assert.That(result.Optima[0]["daily_cost"].Si, Is.GreaterThan(1.2 * terminal[^1]["daily_cost"].Si), "ultracapacitors");
        Assert.That(terminal[0]["pack_mass"].Si, Is.GreaterThan(1.1 * terminal[^1]["pack_mass"].Si));
        Assert.That(terminal[0]["daily_cost"].Si, Is.GreaterThan(terminal[^1]["daily_cost"].Si));
        Assert.That(result.Figures.First().Series, Has.Count.EqualTo(5).And.All.Property("Style").EqualTo(SeriesStyle.StackedBars));
    }

    [Test]
    public void A_line_that_no_pack_can_serve_names_the_constraint_and_the_gap()
    {
        using var folder = new TempFolder();
        string line = folder.Write("line.yaml", "stops: [0 km, 0.7 km, 5 km]");

        ProcessResult result = Tool.Run(
            "optimize", "scenarios/tram/us-fc.study.yaml", "--set", $"line={line}", "--set", "algorithm.iterations=3",
            "--out", folder.PathOf("out"));

        Assert.That(result.ExitCode, Is.EqualTo(1));
        Assert.That(result.Output + result.Error, Does.Match(@"pack_mass <= max_pack_mass fails \([\d.]+ t against 4 t\)"));
    }
}
