using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Results;
using CoSim.Optimization.Scoring;
using CoSim.Reporting.Pages;
using CoSim.Reporting.Runs;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;

namespace CoSim.Reporting.Studies;

/// <summary>The sections of a study's report below the answer.</summary>
internal sealed class StudyReport(ReportPage page, StudyResult result, RejectionTally rejections)
{
    public void AddDetails(CancellationToken cancellation)
    {
        if (result.Leading is not { } leading)
            return;
        Figure[] figures = [.. result.Figures];
        page.Section(result.Plan.Searches.Count > 1 ? "Comparison" : "Charts");
        foreach (Figure figure in figures)
            page.Add(figure);
        if (result.Plan.Searches.Count > 1)
            AddComparison(leading.Search, withChart: figures.Length == 0);
        if (leading.Search.Goals.Objectives.Count > 1 && leading.Best is not null)
            AddFront(leading);

        page.Section("Uncertainty");
        if (result.Uncertainty is { } uncertainty)
        {
            page.Add(uncertainty.Table);
            foreach (Figure figure in uncertainty.Figures)
                page.Add(figure);
        }

        RunReport? run = leading.Closest is { HasFailed: false } design ? AddDesign(design, cancellation) : null;
        AddSearch(leading);
        page.Section(leading.Best is null ? "Closest design's run" : "Best design's run");
        run?.AddSignals(page);
        run?.AddLedgerAndSystem(page);
    }

    private void AddSearch(SearchResult leading)
    {
        page.Section("Search");
        if (result.Searches.Any(search => search.FeasibleCount < search.Evaluations))
            page.Add(rejections.ToTable());
        page.Paragraph(Describe(leading));
        SearchFigures.Add(page, leading);
    }

    private static string Describe(SearchResult search) =>
        $"{(search.Search.Label.Length > 0 ? $"For {search.Search.Label}, the" : "The")} {search.Search.Algorithm.Name} search tried "
        + $"{Readable.Count(search.Evaluations, "design")} and found {Readable.Number(search.FeasibleCount)} feasible. "
        + (search.Sample.Count < search.Evaluations ? $"The plots show a random {Readable.Number(search.Sample.Count)} of them. " : "")
        + $"{ResultFolder.Designs} lists every one.";

    private void AddComparison(Search leading, bool withChart)
    {
        IReadOnlyList<DesignResult> optima = result.Optima;
        if (withChart && optima.Count is > 0 and <= 40)
        {
            var objective = new DesignAxis(leading.Goals.Ranking.Name, optima);
            var bars = new Series(objective.Name, SeriesStyle.HorizontalBars, [], [.. optima.Select(objective.NumberOf)])
            {
                Labels = [.. optima.Select(design => design.Search.Label)],
            };
            page.Add(new Figure($"The {DesignAxis.Aim(leading.Goals.Ranking)} of each search", objective.Title, "", [bars]));
        }

        page.Add(DesignTables.Of("The best design of each search", "Search", [.. optima.Select(design => (design.Search.Label, design))]));
        page.Add(new FindingTable(
            "Searches with no feasible design",
            ["Search", "Closest design", "Why it falls short"],
            [
                .. result.Searches.Select(search => search.Closest).OfType<DesignResult>().Where(design => !design.IsFeasible)
                    .Select(design => new[] { design.Search.Label, DesignAxis.Label(design), design.Reason ?? "" }),
            ]));
    }

    private void AddFront(SearchResult leading)
    {
        IReadOnlyList<DesignResult> front = leading.Front;
        Goals goals = leading.Search.Goals;
        List<(string Aim, DesignResult Design)> extremes =
        [
            .. goals.Objectives.Select((each, index) => (DesignAxis.Aim(each), front.MinBy(design => design.Fitness.Objectives[index])!)),
        ];
        if (!goals.Objectives.Contains(goals.Ranking))
            extremes.Insert(0, (DesignAxis.Aim(goals.Ranking), leading.Best!));

        page.Section("Pareto front");
        page.Paragraph("No design that was tried beats one on the front in every objective: each is a different compromise.");
        FrontFigures.Add(page, leading, result.Searches, extremes);
        page.Add(DesignTables.Of("The best for each objective", "Aim", extremes));
        (string, DesignResult)[] ranked = [.. front.Select((design, index) => (Readable.Number(index + 1), design))];
        page.Add(DesignTables.Of("Every design on the front", "Rank", ranked), isFolded: true);
    }

    /// <returns>The design's full run, whose findings have been added; null when it could not be made.</returns>
    private RunReport? AddDesign(DesignResult design, CancellationToken cancellation)
    {
        page.Section(design.IsFeasible ? "Best design" : "Closest design");
        DesignTables.AddMetrics(page, design);
        if (cancellation.IsCancellationRequested)
            return null;
        try
        {
            using ScenarioRun run = design.ToScenario().Build();
            TraceSink traces = RunReport.CreateTraces(run);
            run.Simulation.Add(new SignalStream(run.Recorded, [traces]));
            run.Simulation.Run(cancellation);

            var outcome = new RunOutcome(run, null, new Findings());
            IReadOnlyList<Case> cases = design.Search.Model.Cases;
            if (cases.Count > 1)
                page.Paragraph($"The figures, signals and energy of this design are those of the case {cases[0].Name}.");
            page.Warnings(outcome.Warnings);
            page.Add([.. outcome.Metrics.ExceptBy(run.MetricShapes.Select(each => each.Name), each => each.Name)], "Further figures");
            var report = new RunReport(outcome, traces);
            report.AddFindings(page);
            return report;
        }
        catch (Exception exception) when (exception is InputException or SimulationException or OperationCanceledException)
        {
            page.Warnings([$"Its full run is not shown: {(exception is OperationCanceledException ? "interrupted" : exception.Message)}"]);
            return null;
        }
    }
}
