using CoSim.Reporting.Pages;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;

namespace CoSim.Reporting.Runs;

/// <summary>Puts a run on a page: on its own, or as the best design of a study.</summary>
internal sealed class RunReport(RunOutcome outcome, TraceSink traces)
{
    private Simulation Simulation => outcome.Run.Simulation;

    public static TraceSink CreateTraces(ScenarioRun run) => new(run.Recorded, run.Plots.SelectMany(plot => plot.Signals).ToHashSet());

    /// <summary>How the run ended, its headline metrics and its warnings.</summary>
    public void AddAnswer(ReportPage page)
    {
        RunSchedule schedule = Simulation.Schedule;
        string done = $"{Readable.Duration(Simulation.Time - schedule.Start)} simulated in "
            + $"{Readable.Count(Simulation.StepsDone, "step")} of {Readable.Duration(schedule.Step)}";
        string early = $"The results cover only the {done}.";
        (Tone tone, string verdict, string detail) = Simulation.Status switch
        {
            RunStatus.Completed when Simulation.StoppedBy is { } component => (Tone.Good, $"Stopped by {component.Name}", $"{done}."),
            RunStatus.Completed => (Tone.Good, "Completed", $"{done}."),
            RunStatus.Interrupted => (Tone.Doubtful, "Interrupted", early),
            RunStatus.Tripped => (Tone.Bad, "Safety trip", $"{outcome.Failure?.Message.TrimEnd('.')}. {early}"),
            _ => (Tone.Bad, "Failed", $"{outcome.Failure?.Message.TrimEnd('.')}. {early}"),
        };
        page.Verdict(tone, verdict, detail);
        page.Headline(outcome.Metrics);
        page.Warnings(outcome.Warnings);
    }

    /// <summary>Adds the components' figures and tables to the open section.</summary>
    public void AddFindings(ReportPage page)
    {
        foreach (Findings findings in outcome.Findings)
            page.Add(findings);
    }

    public void AddSignals(ReportPage page) => SignalPlots.Add(page, outcome.Run, traces);

    public void AddLedgerAndSystem(ReportPage page)
    {
        LedgerTables.Add(page, outcome.Ledger);
        AddSystem(page);
    }

    private static string[] Compare(Metric full, Metric half)
    {
        Quantity shown = Readable.Scaled(full.Value);
        (double before, double after) = (full.Value.Si, half.Value.Si);
        string change = before == after ? "0 %"
            : before == 0 ? "from 0"
            : $"{Readable.Number(100 * (after - before) / Math.Abs(before), 2)} %";
        return [full.Name, Readable.Text(shown), Readable.Text(Quantity.FromSi(after, shown.Unit)), change];
    }

    public void AddMetrics(ReportPage page)
    {
        page.Section("Metrics");
        if (outcome.Metrics.Count > ReportPage.MostHeadlines)
            page.Add(outcome.Metrics);
        if (outcome.HalfStep is { } half)
            AddHalfStep(page, half);
    }

    private void AddHalfStep(ReportPage page, IReadOnlyList<Metric> half) => page.Add(new FindingTable(
        "The same run at half the step", ["Metric", "Value", "At half the step", "Change"], [.. outcome.Metrics.Zip(half, Compare)]));

    private void AddSystem(ReportPage page)
    {
        if (outcome.Run.HasBareNames && Simulation.Connections.Count == 0)
            return;
        page.Section("System");
        bool isJacobi = Simulation.Schedule.Algorithm == CouplingAlgorithm.Jacobi;
        if (Simulation.Components.Count is > 0 and <= WiringDiagram.MostComponents)
        {
            page.Drawing(
                new WiringDiagram(Simulation, outcome.Run.TypeNames).ToSvg(),
                isJacobi ? "With the Jacobi algorithm, every connection carries the value of the step before."
                : Simulation.Connections.Any(connection => connection.IsDelayed) ? "Dashed connections carry the value of the step before."
                : "No connection is delayed.");
        }

        string[] Row(Connection connection) =>
        [
            connection.From.FullName,
            connection.To.FullName,
            connection.Gain == 1 ? "" : Readable.Number(connection.Gain),
            connection.Offset == 0 ? "" : Readable.Number(connection.Offset),
            isJacobi ? "one step (Jacobi)"
                : connection.BreaksLoop ? "one step, to break a loop"
                : connection.IsDelayed ? "one step, as written"
                : "",
        ];
        string[][] rows = [.. Simulation.Connections.Select(Row)];
        page.Add(new FindingTable("Connections", ["From", "To", "Gain", "Offset", "Delay"], rows), isFolded: true);
    }
}
