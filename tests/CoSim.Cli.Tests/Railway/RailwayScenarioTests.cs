using CoSim.Components;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Railway;

public class RailwayScenarioTests
{
    private static readonly string s_path = Repository.PathOf("scenarios/railway/scenario.yaml");

    private static Scenario Load(string path) => Scenario.Load(path, BuiltInComponents.CreateCatalogue());

    private static Dictionary<string, double> Run(Scenario scenario)
    {
        using ScenarioRun run = scenario.Build();
        Dictionary<string, double> metrics = run.Run().ToDictionary(metric => metric.Name, metric => metric.Value.Si);
        Assert.That(run.Simulation.GetLedger().RelativeResidual, Is.LessThan(1e-8));
        return metrics;
    }

    [Test]
    public void The_report_has_the_trains_the_voltage_envelope_and_the_substations()
    {
        using ScenarioRun run = Load(s_path).Build();
        Dictionary<string, double> metrics = run.Run().ToDictionary(metric => metric.Name, metric => metric.Value.Si);
        Dictionary<string, Figure> figures = run.Simulation.GetFindings().Figures.ToDictionary(figure => figure.Title);

        // Three peak periods of 17 departures, and five quiet ones of 4.
        Assert.That(figures["trains: time and distance"].Series.Select(way => way.Y.Count(double.IsNaN)), Is.EqualTo(new[] { 71, 71 }));
        Assert.That(figures["Voltage along the line"].Series[1].Y.Min(), Is.EqualTo(metrics["lowest_voltage"]).Within(1e-9));
        Assert.That(figures["Energy per substation"].Series[0].Y.Sum() * 3.6e9, Is.EqualTo(metrics["grid_energy"]).Within(1e-6).Percent);
    }

    [TestCase("battery", "series: 300, parallel: 15, cell: { capacity: 20 Ah, ocv: { soc: [0, 1], voltage: [2 V, 2.6 V] }, r0: 1 mOhm }")]
    [TestCase("ultracapacitor", "series: 300, parallel: 20, cell: { capacitance: 3000 F, rated_voltage: 2.7 V, r0: 0.3 mOhm }")]
    public void Any_store_on_the_storage_port_can_stand_by_the_line(string type, string keys)
    {
        using var folder = new TempFolder();
        string path = folder.Write("own.yaml", $$"""
            include: '{{s_path}}'
            components:
              store: { type: {{type}}, initial_soc: 50 %, {{keys}} }
            metrics:
              refused: max(abs(store.unmet_power))
            """);
        Dictionary<string, double> metrics = Run(Load(path).With("stop", "09:00"));

        Assert.That(metrics["grid_energy"], Is.LessThan(Run(Load(s_path).With("stop", "09:00").With("storage", "false"))["grid_energy"]));
        Assert.That(metrics["refused"], Is.Zero);
    }

    [Test]
    public void A_TTOBench_line_and_a_railtoolkit_train_can_replace_the_papers()
    {
        Dictionary<string, double> metrics = Run(Load(s_path)
            .With("trains.line", Needs.Data("rail/ttobench/CH_Fribourg_Bern.json"))
            .With("trains.vehicle", Needs.Data("rail/trains/longdistance.yaml")).With("position", "23 km").With("stop", "09:00"));

        Assert.That(metrics["store_output"], Is.Positive);
    }
}
