using CoSim.Hil.Benches;
using CoSim.Reporting;
using CoSim.Scenarios;

namespace CoSim.Cli.Commands;

/// <summary>The short account of a run that the terminal shows.</summary>
internal static class RunPrinter
{
    /// <summary>Rounding stays far below this; a larger residual has a cause worth knowing.</summary>
    private const double NotableResidual = 1e-4;

    /// <summary>A device ramps and is measured with noise, so its power never quite equals the demand.</summary>
    private const double NotableOnBench = 1e-2;

    public static void Print(ScenarioRun run, RunSummary summary, IReadOnlyList<Metric>? halfStep, string folder)
    {
        Simulation simulation = run.Simulation;
        string ending = simulation.StoppedBy is { } component
            ? $"stopped by {component.Name}"
            : simulation.Status.ToString().ToLowerInvariant();
        Terminal.Line($"{run.Name}: {ending} at {simulation.Time}, after {simulation.StepsDone} steps");
        if (halfStep is null)
            Terminal.Table(summary.Metrics.Select(metric => Terminal.Row(metric.Name, metric.Value)), 1);
        else
            Terminal.Table([["", "value", "", "at half the step", "change"], .. summary.Metrics.Zip(halfStep, Compare)], 1, 3, 4);

        if (summary.Ledger.Entries.Count > 0)
            PrintLedger(summary.Ledger, simulation.Components.Any(part => part is BenchComponent) ? NotableOnBench : NotableResidual);

        Terminal.Line(summary.ReportPath is { } report
            ? $"Report: {SourceLocation.Shorten(report)}"
            : $"Results: {SourceLocation.Shorten(folder)}");
    }

    private static void PrintLedger(Ledger ledger, double notable)
    {
        bool isNotable = ledger.RelativeResidual > notable;
        Terminal.Line($"Energy ledger: relative residual {ledger.RelativeResidual:g2}"
            + (isNotable && ledger.HasUnfinishedStep ? ", counting a last step that was cut short" : ""));
        if (isNotable && !ledger.HasUnfinishedStep)
            Terminal.Warn($"energy does not add up {WorstPlace(ledger)}; look for unmet power or a delayed connection there");
    }

    private static string[] Compare(Metric full, Metric half)
    {
        (double before, double after) = (full.Value.Value, half.Value.Value);
        string change = before == after ? "0 %" : before == 0 ? "from 0" : $"{100 * (after - before) / Math.Abs(before):+0.###;-0.###;0} %";
        return [.. Terminal.Row(full.Name, full.Value), Terminal.Number(after), change];
    }

    private static string WorstPlace(Ledger ledger) =>
        ledger.Junctions.Where(junction => junction.IsClosed)
            .Select(junction => (junction.Residual, Place: $"between {string.Join(", ", junction.Components)}"))
            .Concat(ledger.Entries.Select(entry => (entry.Residual, Place: $"in {entry.Component}")))
            .MaxBy(candidate => Math.Abs(candidate.Residual)).Place;
}
