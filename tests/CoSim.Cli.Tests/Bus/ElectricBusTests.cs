using CoSim.Optimization;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Bus;

public class ElectricBusTests
{
    private const string File = "electric-bus/scenario.yaml";

    [Test]
    public void The_day_is_driven_in_full_and_ends_recharged()
    {
        Dictionary<string, double> day = Shipped.Run(File);

        Assert.That((day["daily_distance"], day["unmet_energy"], day["final_soc"]), Is.EqualTo((20 * 11.0, 0.0, 90.0)).Within(1e-6));
        Assert.That(day["electricity_cost"] / day["grid_energy"], Is.InRange(0.16, 0.26));
    }

    [TestCase("bcdc.csv", 10.874)]
    [TestCase("nycc.txt", 1.898)]
    [TestCase("udds.csv", 11.990)]
    [TestCase("converted/CYC_MANHATTAN.csv", 3.324)]
    public void It_runs_on_a_published_cycle(string cycle, double kilometres) =>
        Assert.That(Shipped.Run(File, $"cycle={Needs.Data($"cycles/{cycle}")}")["distance"], Is.EqualTo(kilometres).Within(0.1).Percent);

    [Test]
    public void A_day_on_which_the_pack_runs_empty_is_reported_and_allocates_nothing()
    {
        using ScenarioRun run = Shipped.Scenario(File, "strings=1", "charger_power=20 kW").Build();
        run.Simulation.Initialize();
        run.Simulation.AdvanceTo(SimTime.FromHours(12));
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.Simulation.AdvanceTo(SimTime.FromHours(20));

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(run.Run().Single(metric => metric.Name == "unmet_energy").Value.Value, Is.GreaterThan(100));
        Assert.That(run.Simulation.GetLedger().RelativeResidual, Is.LessThan(1e-6));
    }

    [Test]
    public void The_study_finds_a_design_inside_its_ranges()
    {
        DesignResult best = Shipped.Study("electric-bus/study.yaml").Run().Best!;

        Assert.That(best["strings"].Si, Is.InRange(3, 13));
        Assert.That(best["charger_power"].Si, Is.InRange(150e3, 400e3));
        Assert.That(best["full_and_cold.lowest_soc"].Si, Is.GreaterThanOrEqualTo(0.25));
    }

    [Test]
    public void Inspect_shows_the_length_stops_and_climb_of_a_route()
    {
        System.Text.Json.Nodes.JsonNode route = Tool.Run("inspect", "scenarios/bus-line/route.yaml", "--json").Json();

        Assert.That((string?)route["kind"], Is.EqualTo("route"));
        Assert.That(new[] { "distance_m", "stops", "climb_m" }.Select(key => (double)route[key]!), Is.EqualTo(new[] { 12_300, 29, 90 }));
    }
}
