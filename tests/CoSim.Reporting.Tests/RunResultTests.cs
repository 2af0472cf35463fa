using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CoSim.Reporting.Runs;
using CoSim.Scenarios;
using CsCheck;

namespace CoSim.Reporting.Tests;

[SetCulture("tr-TR")]
public class RunResultTests
{
    private const string Markup = "</script><img src=x.png><a href='y'>{{data}}&amp;";

    private const string Pack = $$"""
        name: "{{Markup}}\x01"
        parameters: { load: 2 kW, seed: 7, mode: eco }
        time: { step: 1 s, stop: 1 h }
        components:
          demand: { type: formula, value: "min(load, pack.max_discharge_power)" }
          "<b>bold": { type: constant, value: 1 V }
          pack: { type: battery, series: 100, cell: { capacity: 20 Ah, ocv: 3 V, r0: 1 mOhm } }
        connections: [demand.value -> pack.power_demand]
        plots: { "{{Markup}}": [pack.power, pack.soc, "<b>bold.value"] }
        metrics:
          energy: { value: integral(pack.power), unit: kWh, description: "{{Markup}}" }
          undefined: 1 / min(pack.unmet_power)
        """;

    // What a reader would do once the page is drawn: zoom the first signal plot, and pick one more signal for the second.
    private const string Reader = """
        <script>
          new MutationObserver(async () => {
            const [first, second] = document.querySelectorAll("[data-widget=signals] .js-plotly-plot");
            await Plotly.relayout(first, { "xaxis.range[0]": 0.25, "xaxis.range[1]": 0.5 });
            [...document.querySelectorAll(".picker button")].find(button => button.textContent === "current").click();
            document.body.append(`The second plot shows ${second.data.at(-1).name} over ${second.layout.xaxis.range}.`);
          }).observe(document.body, { attributeFilter: ["data-state"] });
        </script>
        """;

    [Test]
    public void The_summary_has_the_metrics_the_ledger_and_the_provenance()
    {
        using var results = new Results();
        string path = results.Folder.Write("scenario.yaml", Pack);
        results.Record(Scenario.Load(path, results.Catalogue).With("load", "3 kW").With("pack.parallel", "2").Build());

        JsonNode summary = results.Summary, provenance = summary["provenance"]!;
        Assert.That(((int)summary["format"]!, (string?)summary["status"]), Is.EqualTo((1, "completed")));
        Assert.That((double)summary["metrics"]!["energy"]!["value"]!, Is.EqualTo(3).Within(1e-9));
        Assert.That((string?)summary["metrics"]!["energy"]!["unit"], Is.EqualTo("kWh"));
        Assert.That(summary["metrics"]!["undefined"]!["value"], Is.Null);
        Assert.That((double)summary["ledger"]!["components"]!["pack"]!["out"]!, Is.EqualTo(3 * 3.6e6).Within(1e-3));
        Assert.That((double)summary["ledger"]!["relative_residual"]!, Is.LessThan(1e-9));
        Assert.That(provenance["parameters"]!["load"]!.ToJsonString(), Is.EqualTo("""{"value":3,"unit":"kW"}"""));
        Assert.That(provenance["set"]!.ToJsonString(), Is.EqualTo("""["load=3 kW","pack.parallel=2"]"""));
        Assert.That((int)provenance["seed"]!, Is.EqualTo(7));
        Assert.That(
            (string?)provenance["inputs"]![0]!["sha256"], Is.EqualTo(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))));
        Assert.That(results.ReportPath, Does.Not.Exist);
    }

    [Test]
    public void A_failed_run_keeps_its_rows_and_says_why_at_the_top()
    {
        using var results = new Results();
        const string Pole = "{ time: { step: 1 s, stop: 9 s }, components: { pole: { type: formula, value: 1 / (time - 3 s) } } }";
        results.Record(results.Build(Pole), withReport: true);

        Assert.That((string?)results.Summary["status"], Is.EqualTo("failed"));
        Assert.That(results.ReadCsv("signals.csv")[^1][0], Is.EqualTo("3"));
        Assert.That(File.ReadAllText(results.ReportPath), Does.Contain($"<strong>Failed</strong> {results.Summary["error"]}"));
    }

    [Test]
    public void The_report_draws_every_style_links_its_zoom_and_shows_markup_as_text()
    {
        var findings = new Findings();
        foreach (SeriesStyle style in Enum.GetValues<SeriesStyle>())
        {
            var series = new Series(Markup, style, [1, 2, 3], [4, style == SeriesStyle.HeatMap ? 5 : double.NaN, 6])
            {
                Labels = style == SeriesStyle.HeatMap ? null : [Markup, "b", "c"],
                Cells = style == SeriesStyle.HeatMap ? [[1, 2, 3], [4, 5, 6], [7, 8, double.NaN]] : null,
            };
            findings.Add(new Figure($"{style}", Markup, Markup, [series, series with { Y = [1, 2, 3] }]) { Caption = Markup });
        }

        findings.Add(new FindingTable(Markup, [Markup], [[Markup]]));
        using var results = new Results();
        results.Record(results.Build(Pack), withReport: true, findings: findings);
        File.AppendAllText(results.ReportPath, Reader);

        OpenedPage page = Browser.OpenReport(results.ReportPath);
        Assert.That(page.Plots, Has.Count.EqualTo(findings.Figures.Count + 2));
        Assert.That(page.Text, Does.Contain(Markup).And.Contain("energy 2 kWh").And.Contain("Time [h]").And.Contain("<b>bold.value"));
        Assert.That(Regex.Replace(page.Markup, "\"[^\"]*\"", ""), Does.Not.Match("<img|<b>|xlink:show"));
        Assert.That(page.Text, Does.Contain("The second plot shows pack.current over 0.25,0.5."));
        Assert.That(page.Markup, Does.Contain("class=\"wire delayed\"").And.Contain("class=\"wire\""));
    }

    [Test]
    public void The_browser_check_sees_a_script_error_and_a_request()
    {
        using var folder = new TempFolder();
        const string Faulty = """
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'">
            <img src="missing.png"><script>undefinedFunction()</script>
            """;
        Assert.That(
            Browser.Open(folder.Write("page.html", Faulty)).Console, Has.Some.Contains("missing.png").And.Some.Contains("not defined"));
    }

    [Test]
    public void An_earlier_result_is_replaced_only_on_request()
    {
        using var folder = new TempFolder();
        (string earlier, string other) = (folder.Write("signals.parquet", "old"), folder.Write("notes.txt", "mine"));
        Assert.That(() => ResultFolder.Create(folder.Root, "run", replace: false), Throws.TypeOf<InputException>());
        Assert.That(earlier, Does.Exist);
        ResultFolder.Create(folder.Root, "run", replace: true);
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo(new[] { other }));
    }

    [Test]
    public void No_wire_runs_backward_or_through_a_box() => Gen.Select(Gen.Int[0, 11], Gen.Int[0, 11]).Array[0, 25].ForAll(pairs =>
    {
        (int, int)[] edges = [.. pairs.Where(pair => pair.Item1 < pair.Item2)];
        var layout = new LayeredLayout(12, edges, nodeBreadth: 50);
        foreach (LayeredLayout.Place[] route in layout.Routes)
            Assert.That(route.Select(place => place.Layer), Is.EqualTo(Enumerable.Range(route[0].Layer, route.Length)));
        foreach (var layer in layout.Nodes.Union(layout.Routes.SelectMany(route => route)).OrderBy(p => p.Across).GroupBy(p => p.Layer))
        {
            foreach ((LayeredLayout.Place first, LayeredLayout.Place next) in layer.Zip(layer.Skip(1)))
                Assert.That(next.Across - first.Across, Is.AtLeast(((first.Breadth + next.Breadth) / 2) - 1e-9));
        }
    });
}
