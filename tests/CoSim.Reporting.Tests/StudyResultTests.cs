using System.Text.Json.Nodes;

namespace CoSim.Reporting.Tests;

[SetCulture("de-DE")]
public class StudyResultTests
{
    // The cost is least at 30 kW and a size of 2.
    private const string Bowl = """
        parameters: { power: 10 kW, size: 1, kind: plain, cooled: false, price: 1 EUR }
        time: { step: 1 s, stop: 2 s }
        components: { load: { type: constant, value: =power } }
        metrics:
          cost: { value: "price * (1 + (power / 10 kW - 3)^2 + (size - 2)^2 + if(kind == 'plain', 0, 1) + if(cooled, 1, 0))", unit: EUR }
          peak: { value: max(load.value), unit: kW }
        """;

    private const string Grid = """
        scenario: bowl.yaml
        variables: { power: [10 kW, 30 kW, 0.07 MW], size: { from: 1, to: 3, step: 1 } }
        minimize: [cost]

        """;

    private Results _results = null!;

    [SetUp]
    public void WriteScenario() => (_results = new Results()).Folder.Write("bowl.yaml", Bowl);

    [TearDown]
    public void CleanUp() => _results.Dispose();

    [Test]
    public void Every_design_is_listed_with_its_metrics_and_why_it_is_infeasible()
    {
        _results.RecordStudy(Grid + "constraints: [peak <= 50 kW]");
        List<string[]> rows = _results.ReadCsv("designs.csv");
        Assert.That(rows, Has.Count.EqualTo(10));
        Assert.That(rows[0], Is.EqualTo(new[] { "power [kW]", "size", "cost [EUR]", "peak [kW]", "feasible", "reason" }));
        Assert.That(rows[5], Is.EqualTo(new[] { "30", "2", "1", "30", "true", "" }));
        Assert.That(rows[9], Is.EqualTo(new[] { "70", "3", "18", "70", "false", "peak <= 50 kW fails (70 kW against 50 kW)" }));
    }

    [Test]
    public void Alternatives_share_one_table_and_the_summary_has_plain_values()
    {
        _results.RecordStudy("""
            scenario: bowl.yaml
            minimize: [cost]
            alternatives:
              "@first": { variables: { size: [1, 3] } }
              second: { variables: { kind: [plain, "+fancy"], cooled: [false, true] }, repeat: { power: [30 kW, 40 kW] } }
            """);
        List<string[]> rows = _results.ReadCsv("designs.csv");
        Assert.That(rows[0][..5], Is.EqualTo(new[] { "alternative", "power [kW]", "size", "kind", "cooled" }));
        Assert.That(rows[1][..5], Is.EqualTo(new[] { "'@first", "", "1", "", "" }));
        Assert.That(rows[^1][..5], Is.EqualTo(new[] { "second", "40", "", "'+fancy", "true" }));

        JsonNode summary = _results.Summary, best = summary["best"]!;
        Assert.That(((int)summary["evaluations"]!, summary["optima"]!.AsArray().Count), Is.EqualTo((10, 3)));
        Assert.That(best["variables"]!.ToJsonString(), Is.EqualTo("""{"kind":"plain","cooled":false}"""));
        Assert.That(best["repeat"]!.ToJsonString(), Is.EqualTo("""{"power":30000}"""));
        Assert.That((double)best["metrics"]!["cost"]!["value"]!, Is.EqualTo(2));
    }

    [Test]
    public void A_report_leads_with_the_best_design_and_ends_with_its_run()
    {
        _results.RecordStudy(Grid + "constraints: [peak <= 50 kW]", withReport: true);
        OpenedPage page = Browser.OpenReport(_results.ReportPath);
        Assert.That(page.Text, Does.Contain("lowest cost of 6 feasible designs. All 9 were tried. power 30 kW size 2 cost 1 EUR"));
        Assert.That(page.Text, Does.Contain("--set \"power=30 kW\" --set size=2").And.Contain("Convergence").And.Contain("load.value"));
        Assert.That(page.Plots, Has.Count.EqualTo(5));
    }

    [Test]
    public void A_report_compares_alternatives_and_shows_their_fronts_and_uncertainty()
    {
        const string Rest = """
            maximize: [peak]
            alternatives: { dry: {}, wet: { set: { cooled: true }, variables: { kind: [plain, fancy] } } }
            uncertainty: { samples: 20, parameters: { price: { from: 0.5 EUR, to: 2 EUR } } }
            """;
        _results.RecordStudy(Grid + Rest, withReport: true);
        string text = Browser.OpenReport(_results.ReportPath).Text;
        Assert.That(text, Does.Contain("Best: dry").And.Contain("The best design of each search").And.Contain("What matters most"));
        Assert.That(text, Does.Contain("lowest cost 30 2 1 30 highest peak 70 2 17 70"));
        Assert.That((double)_results.Summary["uncertainty"]!["designs"]![0]!["win_share"]!, Is.EqualTo(1));
    }

    [Test]
    public void An_objective_that_never_varies_gets_no_plot_on_the_front()
    {
        _results.RecordStudy("""
            scenario: bowl.yaml
            variables: { power: [10 kW, 20 kW, 30 kW] }
            metrics: { fuel: 0 * cost }
            minimize: [cost, fuel, peak]
            """, withReport: true);
        Assert.That(Browser.OpenReport(_results.ReportPath).Text, Does.Contain("peak against cost").And.Not.Contain("fuel against"));
    }

    [Test]
    public void When_nothing_is_feasible_the_results_say_what_stood_in_the_way()
    {
        _results.RecordStudy(Grid + "constraints: [peak >= 80 kW, size <= 2]", withReport: true);
        JsonNode summary = _results.Summary;
        Assert.That(((string?)summary["status"], summary["best"]), Is.EqualTo(("infeasible", (JsonNode?)null)));
        Assert.That((double)summary["closest"]!["variables"]!["power"]!, Is.EqualTo(70_000));
        Assert.That(
            Browser.OpenReport(_results.ReportPath).Text,
            Does.Contain("No design is feasible").And.Contain("peak >= 80 kW 9 100 % size <= 2 3 33.3 %"));
    }
}
