using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Bus;

public class SeriesHybridTests
{
    private const string File = "series-hybrid/scenario.yaml";

    [TestCase(1, 21)]
    [TestCase(16, 332)]
    public void The_pack_gives_the_power_of_equation_14(int branches, double kilowatts)
    {
        using ScenarioRun run =
            Shipped.Scenario(File, $"branches={branches}", "pack.initial_soc=50 %", "time.step=1 ms", "time.stop=0").Build();
        run.Run();

        Assert.That(run.Simulation.Probe("pack.voltage").Value, Is.EqualTo(305).Within(1e-9));
        Assert.That(run.Simulation.Probe("pack.max_discharge_power").Value / 1000, Is.EqualTo(kilowatts).Within(0.5));
        Assert.That(run.ParameterSet!.Get("pack_power").AsQuantity().Si / 1000, Is.EqualTo(kilowatts).Within(0.5));
    }

    [Test]
    public void Fourteen_branches_that_stand_idle_age_by_the_calendar_as_printed()
    {
        Dictionary<string, double> idle = Shipped.Run(File, "cycle.repeat=0", "time.stop=1 min");

        Assert.That(idle["pack_cost"], Is.EqualTo(533.75).Within(1e-6));
        Assert.That(idle["pack_cost"] * idle["pack_life"] / 500, Is.EqualTo(10.675).Within(1e-9));
        Assert.That(idle["cycles"] / 60, Is.EqualTo(4992).Within(1e-6));
    }

    [Test]
    public void The_power_constraint_leaves_the_empty_cells_of_table_2()
    {
        List<DesignResult> designs = [];
        var plan = new StudyPlan(Shipped.Study("series-hybrid/study.yaml", "time.stop=30 s", "manager.soc_levels=11"));
        new StudyRunner(plan, new LocalEvaluator(2)) { Tried = designs.Add }.Run(default);

        IEnumerable<double> fewestBranches = designs.Where(design => design["oversizing"].Si >= 1)
            .GroupBy(design => design["engine_power"].Si, (_, column) => column.Min(design => design["branches"].Si)).OrderDescending();
        Assert.That(designs, Has.Count.EqualTo(128));
        Assert.That(fewestBranches, Is.EqualTo(new[] { 5, 5, 4, 3, 2, 2, 1, 1 }));
        Assert.That(designs[0]["cruising_power"].Value, Is.InRange(25, 40), "40 kW is the paper's smallest engine");
    }

    [TestCase(null, "115 kW", 14)]
    [TestCase(null, "85 kW", 4)]
    [TestCase("cycles/converted/CYC_MANHATTAN.csv", "115 kW", 14)]
    [TestCase("cycles/converted/CYC_MANHATTAN.csv", "130 kW", 2)]
    public void The_co_simulation_burns_what_the_plan_says(string? cycle, string engine, int branches)
    {
        string[] settings =
            [$"engine_power={engine}", $"branches={branches}", .. cycle is null ? [] : (string[])[$"cycle={Needs.Data(cycle)}"]];
        Dictionary<string, double> trip = Shipped.Run(File, settings);

        Assert.That(trip["fuel"], Is.EqualTo(trip["optimal_fuel"]).Within(0.5).Percent.And.GreaterThan(0.5));
        Assert.That(trip["soc_change"], Is.InRange(-1e-6, 0.2));
    }

    [Test]
    public void Rules_lie_further_from_the_optimum_than_ecms()
    {
        double[] above = [.. Shipped.Study("series-hybrid/managers.study.yaml").Run().Optima.Select(run => run["above_optimum"].Value)];

        Assert.That(above[0], Is.GreaterThan(above[1] + 1));
        Assert.That(above, Is.All.GreaterThan(-0.05));
    }
}
