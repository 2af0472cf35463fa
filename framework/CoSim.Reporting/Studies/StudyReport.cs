using CoSim.Optimization;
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
    private const int MostColumns = 12;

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

        page.Section("Search");
        page.Paragraph(Describe(leading));
        page.Add(rejections.ToTable());
        SearchFigures.Add(page, leading);
        if (leading.Closest is { HasFailed: false } design)
            AddRun(design, cancellation);
    }

    private static string Describe(SearchResult search) =>
        $"{(search.Search.Label.Length > 0 ? $"For {search.Search.Label}, the" : "The")} {search.Search.Algorithm.Name} search tried "
        + $"{Readable.Count(search.Evaluations, "design")} and found {Readable.Number(search.FeasibleCount)} feasible. "
        + (search.Sample.Count < search.Evaluations ? $"The plots show a random {Readable.Number(search.Sample.Count)} of them. " : "")
        + $"{ResultFolder.Designs} lists every one.";

    // Variables first, then the objectives, then as many of the study's own metrics as fit.
    private static DesignAxis[] Columns(IReadOnlyList<DesignResult> designs)
    {
        Search[] searches = [.. designs.Select(design => design.Search).Distinct()];
        string[] needed =
        [
            .. searches.SelectMany(search => search.Space.Variables).Select(variable => variable.Name)
                .Concat(searches.SelectMany(DesignAxis.GoalsOf)).Distinct(),
        ];
        IEnumerable<string> others = searches.SelectMany(search => search.Columns.Take(ReportPage.MostHeadlines)).Select(each => each.Name);
        return [.. needed.Union(others).Take(Math.Max(needed.Length, MostColumns - 3)).Select(name => new DesignAxis(name, designs))];
    }

    private static FindingTable Table(string title, string firstTitle, IReadOnlyList<(string First, DesignResult Design)> rows)
    {
        DesignAxis[] columns = Columns([.. rows.Select(row => row.Design)]);
        return new FindingTable(
            title,
            [firstTitle, .. columns.Select(column => column.Title)],
            [.. rows.Select(row => (string[])[row.First, .. columns.Select(column => column.TextOf(row.Design))])]);
    }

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

        page.Add(Table("The best design of each search", "Search", [.. optima.Select(design => (design.Search.Label, design))]));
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
        page.Add(Table("The best for each objective", "Aim", extremes));
        page.Add(Table("Every design on the front", "Rank", [.. front.Select((each, i) => (Readable.Number(i + 1), each))]), isFolded: true);
    }

    private void AddRun(DesignResult design, CancellationToken cancellation)
    {
        page.Section(design.IsFeasible ? "Best design" : "Closest design");
        page.Add(design.Metrics, "All its metrics", isFolded: design.Metrics.Count > 2 * MostColumns);
        if (cancellation.IsCancellationRequested)
            return;
        try
        {
            using ScenarioRun run = design.ToScenario().Build();
            TraceSink traces = RunReport.CreateTraces(run);
            run.Simulation.Add(new SignalStream(run.Recorded, [traces]));
            run.Simulation.Run(cancellation);

            var outcome = new RunOutcome(run, null, new Findings());
            IReadOnlyList<Optimization.Evaluation.Case> cases = design.Search.Model.Cases;
            page.Paragraph($"What follows is a full run of this design{(cases.Count > 1 ? $", in the case {cases[0].Name}" : "")}.");
            page.Warnings(outcome.Warnings);
            page.Add([.. outcome.Metrics.ExceptBy(run.MetricShapes.Select(each => each.Name), each => each.Name)], "Further figures");
            var report = new RunReport(outcome, traces);
            report.AddPlots(page);
            report.AddLedgerAndSystem(page);
        }
        catch (Exception exception) when (exception is InputException or SimulationException or OperationCanceledException)
        {
            page.Warnings([$"Its full run is not shown: {(exception is OperationCanceledException ? "interrupted" : exception.Message)}"]);
        }
    }
}
