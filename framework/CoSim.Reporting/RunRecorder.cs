using System.Text.Json.Nodes;
using CoSim.Scenarios;

namespace CoSim.Reporting;

/// <summary>Writes the result files of one run. Make it before the run starts, and call <see cref="Finish"/> however the run ends.</summary>
internal sealed class RunRecorder
{
    private readonly ScenarioRun _run;
    private readonly string _folder;

    public RunRecorder(ScenarioRun run, string folder, bool withReport)
    {
        (_run, _folder) = (run, folder);
        run.Simulation.ResultFolder = folder;
        run.Simulation.IsReported = withReport;
        run.Simulation.Add(new SignalCsvWriter(Path.Combine(folder, "signals.csv"), run.Recorded, run.HasBareNames));
    }

    /// <param name="failure">What ended the run early, if anything did.</param>
    /// <param name="extra">Findings from outside the components, such as lateness.</param>
    /// <param name="halfStep">The metrics of the same run at half the step, when that was asked for.</param>
    public RunSummary Finish(Exception? failure, Findings extra, IReadOnlyList<Metric>? halfStep = null)
    {
        Metric[] metrics =
            [.. _run.GetMetrics(), .. _run.Simulation.GetFindings().Facts.Concat(extra.Facts).Select(fact => new Metric(fact.Key, fact.Value))];
        Ledger ledger = _run.Simulation.GetLedger();
        var json = new JsonObject
        {
            ["format"] = 1,
            ["status"] = _run.Simulation.Status.ToString().ToLowerInvariant(),
            ["error"] = failure?.Message,
            ["metrics"] = ToJson(metrics),
            ["half_step"] = halfStep is null ? null : ToJson(halfStep),
            ["ledger"] = new JsonObject { ["relative_residual"] = ledger.RelativeResidual },
        };
        File.WriteAllText(Path.Combine(_folder, "summary.json"), json.ToString());
        return new RunSummary(json.ToString(), metrics, ledger, null);
    }

    private static JsonObject ToJson(IEnumerable<Metric> metrics) => new(metrics.Select(metric => KeyValuePair.Create<string, JsonNode?>(
        metric.Name,
        new JsonObject { ["value"] = double.IsFinite(metric.Value.Value) ? metric.Value.Value : null, ["unit"] = metric.Value.Unit.Symbol })));
}

/// <summary>What was written for a run. <c>ReportPath</c> is null without a report.</summary>
internal sealed record RunSummary(string Json, IReadOnlyList<Metric> Metrics, Ledger Ledger, string? ReportPath);
