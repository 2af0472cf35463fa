using System.Globalization;
using System.Text.Json.Nodes;
using CoSim.Optimization;
using CoSim.Optimization.Results;

namespace CoSim.Reporting;

/// <summary>Writes the result files of a study, replacing those of the interrupted run that it resumes.</summary>
internal sealed class StudyRecorder(StudyPlan plan, string folder, bool withReport) : IDisposable
{
    private readonly StreamWriter _designs = new(Path.Combine(folder, "designs.csv")) { NewLine = "\n" };
    private Search? _search;

    /// <summary>Takes every design that was tried, in a fixed order.</summary>
    public void Add(DesignResult design)
    {
        if (design.Search != _search)
        {
            _search = design.Search;
            _designs.WriteLine(string.Join(',', [.. design.Variables.Keys, .. _search.Columns.Select(c => $"{c.Name} [{c.Value.Unit}]"), "reason"]));
        }

        IEnumerable<string> values = design.Metrics.Select(metric => metric.Value.Value.ToString(CultureInfo.InvariantCulture));
        _designs.WriteLine(string.Join(',', [.. design.Variables.Values, .. values, $"\"{design.Reason}\""]));
    }

    /// <param name="result">What the study found.</param>
    /// <param name="cancellation">Interrupts the run of the best design that the report shows.</param>
    public StudySummary Finish(StudyResult result, CancellationToken cancellation)
    {
        _designs.Flush();
        var json = new JsonObject
        {
            ["format"] = 1,
            ["name"] = plan.Name,
            ["status"] = result.IsInterrupted ? "interrupted" : result.Best is null ? "infeasible" : "completed",
            ["report"] = withReport && !cancellation.IsCancellationRequested,
            ["evaluations"] = result.Evaluations,
            ["best"] = result.Best is null ? null : ToJson(result.Best),
            ["front"] = new JsonArray([.. result.Front.Select(ToJson)]),
        };
        File.WriteAllText(Path.Combine(folder, "summary.json"), json.ToString());
        return new StudySummary(json.ToString(), result.Best is null ? null : DesignCommand.Text(result.Best), null);
    }

    public void Dispose() => _designs.Dispose();

    private static JsonObject ToJson(DesignResult design) => new()
    {
        ["variables"] = new JsonObject(design.Variables.Select(each => KeyValuePair.Create<string, JsonNode?>(
            each.Key, Quantity.TryParse(each.Value, out Quantity number) ? number.Si : each.Value))),
        ["metrics"] = new JsonObject(design.Metrics.Select(metric => KeyValuePair.Create<string, JsonNode?>(
            metric.Name,
            new JsonObject { ["value"] = double.IsFinite(metric.Value.Si) ? metric.Value.Value : null, ["unit"] = metric.Value.Unit.Symbol }))),
    };
}

/// <summary>What was written for a study. <c>Command</c> runs the best design; <c>ReportPath</c> is null without a report.</summary>
internal sealed record StudySummary(string Json, string? Command, string? ReportPath);
