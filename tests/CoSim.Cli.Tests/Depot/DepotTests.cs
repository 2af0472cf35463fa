using System.Text.Json.Nodes;
using CoSim.Components;
using CoSim.Optimization;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Depot;

public class DepotTests
{
    private const double Hour = 3600, Kwh = 3.6e6;
    private static readonly ComponentCatalogue s_catalogue = BuiltInComponents.CreateCatalogue();
    private static readonly Scenario s_depot = Scenario.Load(Repository.PathOf("scenarios/depot/scenario.yaml"), s_catalogue);

    /// <summary>The scenario with values written as <c>name=value; name=value</c>.</summary>
    private static ScenarioRun Build(string values) =>
        values.Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(value => value.Split('='))
            .Aggregate(s_depot, (scenario, pair) => scenario.With(pair[0], pair[1])).Build();

    private static Dictionary<string, double> Metrics(ScenarioRun run) =>
        run.Run().ToDictionary(metric => metric.Name, metric => metric.Value.Value);

    [TestCase("strategy=tariff-aware; export_limit=50 kW; import_limit=150 kW; biomass_size=40 kW")]
    [TestCase("on_grid=false; demand=buses; turbines=5; batteries=300; biomass_size=40 kW")]
    public void The_ledger_closes_after_every_hour(string values)
    {
        using ScenarioRun run = Build(values);
        run.Simulation.Initialize();
        double worst = 0;
        while (run.Simulation.Step())
            worst = Math.Max(worst, run.Simulation.GetLedger().Residual);

        Assert.That(worst / Kwh, Is.LessThan(1e-6));
        Assert.That(
            run.Simulation.GetLedger().Junctions.Where(junction => junction.Delivered > 0).Select(junction => junction.IsClosed).ToArray(),
            Has.Length.GreaterThanOrEqualTo(2).And.All.True);
    }

    [Test]
    public void The_net_present_cost_is_that_of_a_cash_flow_table()
    {
        using ScenarioRun run =
            Build("pv_size=314 kW; turbines=2; batteries=100; converter_size=200 kW; import_limit=250 kW; biomass_size=50 kW");
        var history = new SignalHistory(run.Simulation, ["grid.power", "battery.power", "biomass.power", "site.served_power"]);
        Dictionary<string, double> metrics = Metrics(run);

        // Table 8 of the paper, and the prices and lives of its Tables 5 to 7.
        static double Price(DateTime t) => (t.Month is >= 4 and <= 9 ? 18 : 17) is var peak && t.Hour >= peak && t.Hour < peak + 5 ? 0.14
            : t.Hour >= 7 && t.Hour < peak ? 0.10
            : 0.07;
        double bill =
            history["grid.power"].Skip(1).Select((power, hour) => power / 1000 * Price(new DateTime(2018, 1, 1).AddHours(hour))).Sum();
        double fuel = history["biomass.power"].Sum() / 1000 * 1.7;
        double batteryLife = 100 * 10_000 / (history["battery.power"].Where(power => power > 0).Sum() / 1000 / Math.Sqrt(0.86));
        double upkeep = (314 * 14.76) + (2 * 1133.68) + (100 * 12.66) + (50 * 20);
        List<(double Year, double Usd)> table =
        [
            (0, (314 * 653.84) + (2 * 37_754.16) + (100 * 1265.5) + (200 * 263.82)),
            .. Enumerable.Range(1, 25).Select(year => ((double)year, upkeep + bill + fuel)),
            (15, 200 * 242.71), (25, -200 * 242.71 * 5 / 15),
            (20, 2 * 30_203.32), (25, -2 * 30_203.32 * 15 / 20),
        ];
        double worn = batteryLife;
        for (; worn < 25; worn += batteryLife)
            table.Add((worn, 100 * 885.85));
        table.Add((25, -100 * 885.85 * (worn - 25) / batteryLife));
        double npc = table.Sum(row => row.Usd / Math.Pow(1.0588, row.Year));
        double presentEnergy = Enumerable.Range(1, 25).Sum(year => history["site.served_power"].Sum() / 1000 / Math.Pow(1.0588, year));

        Assert.That(fuel, Is.Positive);
        Assert.That(batteryLife, Is.LessThan(20), "the throughput ends the battery's life");
        Assert.That(metrics["npc"], Is.EqualTo(npc).Within(0.01));
        Assert.That(metrics["cost_of_energy"], Is.EqualTo(npc / presentEnergy).Within(1e-9));
        Figure cashFlow = run.Simulation.GetFindings().Figures.Single(figure => figure.Title == "Cash flow");
        for (int year = 0; year <= 25; year++)
        {
            double paid = table.Where(row => Math.Ceiling(row.Year) == year).Sum(row => row.Usd);
            Assert.That(cashFlow.Series.Sum(series => series.Y[year]), Is.EqualTo(-paid).Within(0.01));
        }
    }

    [Test]
    public void The_site_has_the_papers_load_sun_and_emission_factor()
    {
        using ScenarioRun run = Build("");
        var history = new SignalHistory(run.Simulation, ["load.power", "weather.ghi"]);
        Dictionary<string, double> metrics = Metrics(run);

        Assert.That(metrics["demanded"] / 365, Is.EqualTo(2.5).Within(1e-9));
        Assert.That(history["load.power"].Max(), Is.EqualTo(345e3).Within(1e-6));
        Assert.That(history["weather.ghi"].Skip(1).Average() * 0.024, Is.EqualTo(4.97).Within(0.005));
        Assert.That(metrics["emissions"] / metrics["purchased"], Is.EqualTo(0.571).Within(1e-12));
        Assert.That(
            run.Simulation.GetFindings().Figures.Select(figure => figure.Title),
            Has.One.StartsWith("Monthly production").And.One.StartsWith("Power that the sources").And.One.StartsWith("A typical week"));
    }

    [Test]
    public void Charging_off_peak_lowers_the_bill_of_a_site_without_sources()
    {
        double Bill(string strategy)
        {
            using ScenarioRun run = Build($"pv_size=0 kW; turbines=0; time.stop=30 days; strategy={strategy}");
            run.Run();
            return run.Simulation.Probe("grid.cost").Value;
        }

        Assert.That(Bill("tariff-aware"), Is.LessThan(Bill("load-following")));
    }

    [TestCase("demand=distance")]
    [TestCase("demand=buses")]
    [TestCase("demand=buses; charging=peak-limiting")]
    public void A_fleet_needs_its_distance_times_its_consumption(string values)
    {
        Dictionary<string, double> metrics = Metrics(Build(values + "; time.stop=4 weeks"));

        Assert.That(metrics["demanded"], Is.EqualTo(1980 * 1.2 / 0.95 * 0.365).Within(1e-6));
        Assert.That(metrics["short_departures"], Is.Zero);
    }

    [Test]
    public void The_consumption_comes_from_the_result_of_the_bus_scenario()
    {
        using var folder = new TempFolder();
        ProcessResult bus = Tool.Run("run", "scenarios/electric-bus/scenario.yaml", "--json", "--no-report", "--out", folder.PathOf("bus"));
        using ScenarioRun depot = Build($"demand=distance; time.stop=1 day; bus_result={folder.PathOf("bus/summary.json")}");

        Assert.That(Metrics(depot)["demanded"], Is.EqualTo(1980 * bus.Metric("consumption") / 0.95 * 0.365).Within(1e-6));
    }

    [Test]
    public void The_generation_mix_can_give_the_emission_factor()
    {
        Dictionary<string, double> metrics = Metrics(Build("use_mix=true; time.stop=1 day"));

        double perGigajoule = (0.54 * 95.92 / 0.35) + (0.12 * 56.1 / 0.45) + (0.10 * 77.59 / 0.38);
        Assert.That(metrics["emissions"] / metrics["purchased"], Is.EqualTo(perGigajoule * 0.0036).Within(1e-9));
    }

    [Test]
    public void One_minute_steps_give_the_hourly_result() =>
        Assert.That(
            Metrics(Build("time.step=1 min; time.stop=20 days"))["npc"],
            Is.EqualTo(Metrics(Build("time.stop=20 days"))["npc"]).Within(0.01).Percent);

    [Test]
    public void A_saved_state_resumes_in_another_system_and_steps_allocate_nothing()
    {
        const string Values = "demand=buses; strategy=tariff-aware; import_limit=150 kW; biomass_size=40 kW; time.stop=40 days";
        using ScenarioRun first = Build(Values), second = Build(Values);
        first.Simulation.Initialize();
        first.Simulation.AdvanceTo(SimTime.FromHours(50));
        second.Simulation.Initialize();
        second.Simulation.RestoreState(first.Simulation.SaveState());
        first.Run();
        long before = GC.GetAllocatedBytesForCurrentThread();
        second.Simulation.AdvanceTo(second.Simulation.Schedule.Stop);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(
            second.Simulation.Probe("cost.net_present_cost").Value,
            Is.EqualTo(first.Simulation.Probe("cost.net_present_cost").Value));
    }

    [TestCase("off-grid")]
    [TestCase("grid")]
    public void A_study_finds_feasible_designs_that_run_alone_to_the_same_cost(string name)
    {
        StudyResult result = Load(name).With("algorithm.population", "20").With("algorithm.generations", "5").Run();

        using ScenarioRun best = result.Best!.ToScenario().Build();
        Assert.That(Metrics(best)["npc"], Is.EqualTo(result.Best["npc"].Value));
        Assert.That(result.Front.Select(design => design["unmet_fraction"].Si), Is.All.LessThanOrEqualTo(0.025));
    }

    [Test]
    public void A_study_refuses_a_battery_that_ends_the_year_emptier_than_it_began()
    {
        StudyResult result = Load("grid").With("battery.initial_soc", "80 %").With("pv_size", "0 kW").With("turbines", "0")
            .With("batteries", "100").With("converter_size", "200 kW").With("strategy", "load-following").Run();

        Assert.That(result.Best, Is.Null);
        Assert.That(result.Closest!.Reason, Does.Contain("borrowed_charge"));
    }

    [Test]
    public void The_tool_inspects_a_weather_file_and_runs_the_depot_on_it()
    {
        using var folder = new TempFolder();
        string file = Needs.Data("weather/test_read_psm3.csv");
        JsonNode facts = Tool.Run("inspect", file, "--json").Json();
        ProcessResult run = Tool.Run(
            "run", "scenarios/depot/scenario.yaml", "--set", $"weather={file}", "--json", "--no-report", "--out", folder.PathOf("run"));

        Assert.That((string?)facts["kind"], Is.EqualTo("weather"));
        Assert.That((double)facts["ghi_kWh_m2"]!, Is.EqualTo(1748.9).Within(0.05));
        Assert.That((double)facts["step_s"]!, Is.EqualTo(Hour / 2));
        Assert.That(run.Metric("pv_energy"), Is.Not.EqualTo(Metrics(Build(""))["pv_energy"]).And.InRange(0.314 * 1400, 0.314 * 1800));
    }

    private static Study Load(string name) => Study.Load(Repository.PathOf($"scenarios/depot/{name}.study.yaml"), s_catalogue);
}
