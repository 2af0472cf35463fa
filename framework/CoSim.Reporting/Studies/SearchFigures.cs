using CoSim.Optimization;
using CoSim.Optimization.Results;
using CoSim.Optimization.Space;
using CoSim.Reporting.Pages;

namespace CoSim.Reporting.Studies;

/// <summary>Draws how a search went: the objective over the design space, and its convergence.</summary>
internal static class SearchFigures
{
    private const int MostVariables = 10;
    private const int MostLabelled = 1000;

    public static void Add(ReportPage page, SearchResult search)
    {
        DesignResult[] designs = [.. search.Sample.Where(design => !design.HasFailed)];
        if (designs.Length < 2)
            return;
        var objective = new DesignAxis(search.Search.Goals.Ranking.Name, designs);
        DesignVariable[] variables = [.. search.Search.Space.Variables.Where(variable => variable.Count != 1).Take(MostVariables)];
        DesignAxis[] axes = [.. variables.Select(variable => new DesignAxis(variable.Name, designs))];
        bool hasEveryDesign = search.Sample.Count >= search.Search.Space.Size;
        if (hasEveryDesign && axes is [{ Unit: not null } x, { Unit: not null } y] && search.Best is { } best)
            page.Add(Map(x, y, objective, designs, best), EmphasisOf);
        foreach (DesignAxis axis in axes)
            page.Add(Scatter(axis, objective, designs, search.Best), EmphasisOf, isSmall: true);
        if (search.Best is not null)
            page.Add(Convergence(search, objective), isSmall: true);
    }

    /// <summary>Designs as markers, which name their design when pointed at.</summary>
    public static Series Points(string name, DesignAxis x, DesignAxis y, IReadOnlyList<DesignResult> designs) =>
        new(name, SeriesStyle.Markers, x.Unit is null ? [] : [.. designs.Select(x.NumberOf)], [.. designs.Select(y.NumberOf)])
        {
            Labels = x.Unit is null ? [.. designs.Select(x.TextOf)]
                : designs.Count <= MostLabelled ? [.. designs.Select(DesignAxis.Label)]
                : null,
        };

    private static Emphasis EmphasisOf(Series series) => series switch
    {
        { Style: SeriesStyle.HeatMap } => Emphasis.Plain,
        { Name: "best" } => Emphasis.Starred,
        { Name: "infeasible" } => Emphasis.Muted,
        _ => Emphasis.Cloud,
    };

    private static Series Star(DesignAxis x, DesignAxis y, DesignResult? best) => Points("best", x, y, best is null ? [] : [best]);

    private static Figure Scatter(DesignAxis x, DesignAxis objective, DesignResult[] designs, DesignResult? best) => new(
        $"{objective.Name} over {x.Name}",
        x.Title,
        objective.Title,
        [
            Points("infeasible", x, objective, [.. designs.Where(design => !design.IsFeasible)]),
            Points("feasible", x, objective, [.. designs.Where(design => design.IsFeasible)]),
            Star(x, objective, best),
        ]);

    private static Figure Map(DesignAxis x, DesignAxis y, DesignAxis objective, DesignResult[] designs, DesignResult best)
    {
        double[] columns = [.. designs.Select(x.NumberOf).Distinct().Order()], rows = [.. designs.Select(y.NumberOf).Distinct().Order()];
        double[][] cells = [.. rows.Select(_ => columns.Select(_ => double.NaN).ToArray())];
        foreach (DesignResult design in designs.Where(design => design.IsFeasible))
            cells[Array.IndexOf(rows, y.NumberOf(design))][Array.IndexOf(columns, x.NumberOf(design))] = objective.NumberOf(design);
        var map = new Series(objective.Title, SeriesStyle.HeatMap, columns, rows) { Cells = cells };
        return new Figure($"{objective.Name} over the design space", x.Title, y.Title, [map, Star(x, y, best)])
        {
            Caption = designs.All(design => design.IsFeasible) ? null : "Blank cells are not feasible.",
        };
    }

    // Each best holds until the next is found.
    private static Figure Convergence(SearchResult search, DesignAxis objective)
    {
        double[] values = [.. search.Convergence.Select(point => objective.NumberOf(point.Best))];
        double[] ends = [.. search.Convergence.Select(point => (double)point.Evaluations), search.Evaluations];
        var bestSoFar = new Series("best so far", SeriesStyle.Steps, ends, [values[0], .. values]);
        return new Figure("Convergence", "Designs tried", objective.Title, [bestSoFar])
        {
            Caption = $"The best feasible design so far. The best of all was number {Readable.Number(ends[^2])}.",
        };
    }
}
