using System.Text.Json;
using CoSim.Reporting.Csv;
using CoSim.Reporting.Pages;
using CoSim.Reporting.Runs;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;

namespace CoSim.Reporting;

/// <summary>Writes the result files of one run. Make it before the run, and call <see cref="Finish"/> however the run ends.</summary>
internal sealed class RunRecorder
{
    private readonly ScenarioRun _run;
    private readonly string _folder;
    private readonly Provenance _provenance;
    private readonly TraceSink? _traces;
    private readonly IRunObserver _stream;

    public RunRecorder(ScenarioRun run, string folder, bool withReport, SignalFormat format = SignalFormat.Csv)
    {
        (_run, _folder) = (run, folder);
        run.Simulation.ResultFolder = folder;
        run.Simulation.IsReported = withReport;
        _provenance = new Provenance(run.Files) { Parameters = run.Parameters, Assignments = run.Assignments, Seed = SeedOf(run) };

        string TitleOf(Variable signal) => run.HasBareNames ? signal.Name : CsvWriter.Title(signal.FullName, signal.Unit);
        string[] titles = ["time [s]", .. run.Recorded.Select(TitleOf)];
        ISignalSink file = format == SignalFormat.Csv
            ? new CsvSink(ResultFolder.CreateFile(folder, ResultFolder.SignalsCsv), titles, run.Recorded)
            : OpenParquet(titles);
        _traces = withReport ? RunReport.CreateTraces(run) : null;
        run.Simulation.Add(_stream = new SignalStream(run.Recorded, _traces is null ? [file] : [file, _traces]));
    }

    /// <param name="failure">What ended the run early, if anything did.</param>
    /// <param name="extra">Findings from outside the components, such as lateness.</param>
    /// <param name="halfStep">The metrics of the same run at half the step, when that was asked for.</param>
    public RunSummary Finish(Exception? failure, Findings extra, IReadOnlyList<Metric>? halfStep = null)
    {
        _stream.Ended(_run.Simulation.Status);
        var outcome = new RunOutcome(_run, failure, extra) { HalfStep = halfStep };
        string json = SummaryJson.Save(_folder, _run.Simulation.Status.ToString().ToLowerInvariant(), json => WriteSummary(json, outcome));
        return new RunSummary(json, outcome.Metrics, outcome.Ledger, _traces is null ? null : WriteReport(outcome, _traces));
    }

    private static long? SeedOf(ScenarioRun run) =>
        run.ParameterSet is { } parameters && parameters.Declares("seed") && parameters.Get("seed").TryQuantity(out Quantity number)
            ? (long)number.Si
            : null;

    private static void WriteLedger(Utf8JsonWriter json, Ledger ledger)
    {
        json.WriteStartObject("ledger");
        json.WriteFinite("relative_residual", ledger.RelativeResidual);
        json.WriteString("unit", "J");
        json.WriteFinite("residual", ledger.Residual);
        json.WriteStartObject("components");
        foreach (LedgerEntry entry in ledger.Entries)
        {
            json.WriteStartObject(entry.Component);
            json.WriteFinite("in", entry.In);
            json.WriteFinite("out", entry.Out);
            json.WriteFinite("stored", entry.Stored);
            json.WriteFinite("lost", entry.Lost);
            json.WriteFinite("residual", entry.Residual);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteStartArray("junctions");
        foreach (LedgerJunction junction in ledger.Junctions)
        {
            json.WriteStartObject();
            json.WriteTexts("components", junction.Components);
            json.WriteFinite("delivered", junction.Delivered);
            json.WriteFinite("received", junction.Received);
            json.WriteBoolean("closed", junction.IsClosed);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    // In a method of its own, so that other runs never load the Parquet library.
    private ParquetSink OpenParquet(string[] titles) =>
        new(ResultFolder.CreateFile(_folder, ResultFolder.SignalsParquet), titles, _run.Recorded);

    private void WriteSummary(Utf8JsonWriter json, RunOutcome outcome)
    {
        Simulation simulation = _run.Simulation;
        json.WriteString("name", _run.Name);
        json.WriteString("error", outcome.Failure?.Message);
        json.WriteString("stopped_by", simulation.StoppedBy?.Name);
        json.WriteStartObject("time");
        json.WriteNumber("start", simulation.Schedule.Start.Seconds);
        json.WriteNumber("step", simulation.Schedule.Step.Seconds);
        json.WriteNumber("stop", simulation.Schedule.Stop.Seconds);
        json.WriteNumber("reached", simulation.Time.Seconds);
        json.WriteNumber("steps", simulation.StepsDone);
        json.WriteEndObject();
        json.WriteMetrics("metrics", outcome.Metrics);
        if (outcome.HalfStep is not null)
            json.WriteMetrics("half_step", outcome.HalfStep);
        WriteLedger(json, outcome.Ledger);
        json.WriteTexts("warnings", outcome.Warnings);
        _provenance.WriteTo(json);
    }

    private string WriteReport(RunOutcome outcome, TraceSink traces)
    {
        var page = new ReportPage("Run", _run.Name, _run.Description);
        var report = new RunReport(outcome, traces);
        report.AddAnswer(page);
        page.Section("Findings");
        report.AddFindings(page);
        page.Section("Signals");
        report.AddSignals(page);
        report.AddMetrics(page);
        report.AddLedgerAndSystem(page);
        _provenance.AddTo(page);
        return page.Save(_folder);
    }
}

/// <summary>What was written for a run. <c>ReportPath</c> is null without a report.</summary>
internal sealed record RunSummary(string Json, IReadOnlyList<Metric> Metrics, Ledger Ledger, string? ReportPath);
