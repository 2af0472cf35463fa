using CoSim.Scenarios;

namespace CoSim.Reporting.Runs;

/// <summary>What a run that has ended has to show, collected once for the summary and the report.</summary>
internal sealed class RunOutcome
{
    /// <param name="run">The run.</param>
    /// <param name="failure">What ended it early, if anything did.</param>
    /// <param name="extra">Findings from outside its components.</param>
    public RunOutcome(ScenarioRun run, Exception? failure, Findings extra)
    {
        Run = run;
        Failure = failure;
        Findings = [FindingsOf(run.Simulation), extra];
        Ledger = run.Simulation.GetLedger();
        List<Metric> metrics = [.. run.GetMetrics()];
        foreach (Findings findings in Findings)
        {
            for (int index = 0; index < findings.Facts.Count; index++)
                metrics.Add(new Metric(findings.Facts[index].Key, findings.Facts[index].Value));
        }

        Metrics = metrics;
    }

    public ScenarioRun Run { get; }

    public Exception? Failure { get; }

    public IReadOnlyList<Findings> Findings { get; }

    public Ledger Ledger { get; }

    /// <summary>The scenario's metrics, and then the facts of the findings.</summary>
    public IReadOnlyList<Metric> Metrics { get; }

    public IReadOnlyList<Metric>? HalfStep { get; init; }

    public IEnumerable<string> Warnings => Run.Warnings.Select(warning => warning.ToString()).Concat(Run.Simulation.Warnings);

    // A component that was cut short may be unable to report. The record of why the run ended matters more.
    private static Findings FindingsOf(Simulation simulation)
    {
        try
        {
            return simulation.GetFindings();
        }
        catch (Exception exception) when (simulation.Status != RunStatus.Completed)
        {
            simulation.Warn($"the components' findings are left out: {exception.Message}");
            return new Findings();
        }
    }
}
