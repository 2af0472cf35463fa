using CoSim.Optimization;
using CoSim.Optimization.Results;
using CoSim.Reporting.Pages;

namespace CoSim.Reporting.Studies;

/// <summary>Draws a Pareto front, one plot for each pair of objectives.</summary>
internal static class FrontFigures
{
    private const int MostPlots = 6;
    private const int MostFronts = 8;
    private const int MostPoints = 2000;

    /// <param name="page">Where to draw.</param>
    /// <param name="leading">The search that found the best design.</param>
    /// <param name="searches">All searches; when they are few, their fronts are drawn together.</param>
    /// <param name="extremes">The designs to mark, each with what it is best at.</param>
    public static void Add(
        ReportPage page, SearchResult leading, IReadOnlyList<SearchResult> searches,
        IEnumerable<(string Aim, DesignResult Design)> extremes)
    {
        string[] Names(SearchResult search) => [.. search.Search.Goals.Objectives.Select(objective => objective.Name)];
        SearchResult[] shown = searches.Count > MostFronts ? [leading] : [.. searches.Where(s => Names(s).SequenceEqual(Names(leading)))];
        DesignAxis[] axes = [.. Names(leading).Select(name => new DesignAxis(name, leading.Front))];
        DesignResult[] beaten = shown.Length > 1 ? [] : [.. leading.Sample.Where(design => design.IsFeasible).Except(leading.Front)];
        IGrouping<DesignResult, string>[] marked = [.. extremes.GroupBy(extreme => extreme.Design, extreme => extreme.Aim)];

        // An objective that is the same everywhere, such as the fuel of an electric bus, would give only flat plots.
        DesignResult[] drawn = [.. shown.SelectMany(search => search.Front), .. beaten];
        if (Array.FindAll(axes, axis => drawn.Select(axis.NumberOf).Distinct().Skip(1).Any()) is { Length: >= 2 } varying)
            axes = varying;

        foreach ((DesignAxis x, DesignAxis y) in axes.SelectMany((x, index) => axes.Skip(index + 1).Select(y => (x, y))).Take(MostPlots))
        {
            Series others = SearchFigures.Points("other designs", x, y, beaten);
            Series[] stars = [.. marked.Select(aims => SearchFigures.Points(string.Join(", ", aims), x, y, [aims.Key]))];
            IEnumerable<Series> fronts = shown.Select(search =>
                SearchFigures.Points(shown.Length > 1 ? search.Search.Label : "Pareto front", x, y, Thinned(search.Front)));
            page.Add(
                new Figure($"{y.Name} against {x.Name}", x.Title, y.Title, [others, .. fronts, .. stars]),
                series => series == others ? Emphasis.Muted : stars.Contains(series) ? Emphasis.Starred : Emphasis.Cloud);
        }
    }

    private static DesignResult[] Thinned(IReadOnlyList<DesignResult> front) =>
        [.. front.Where((_, index) => index % (1 + (front.Count / MostPoints)) == 0)];
}
