using CoSim.Optimization;
using CoSim.Optimization.Results;
using CoSim.Reporting;
using CoSim.Scenarios;

namespace CoSim.Cli.Studies;

/// <summary>The short account of a study that the terminal shows.</summary>
internal static class StudyPrinter
{
    private const int MostMetrics = 12;
    private const int MostOptima = 40;

    public static void Print(StudyResult result, StudySummary summary, string folder)
    {
        long feasible = result.Searches.Sum(search => search.FeasibleCount), failed = result.Searches.Sum(search => search.FailedCount);
        Terminal.Line(
            $"{result.Plan.Name}: {result.Evaluations} designs tried, {feasible} feasible{(failed > 0 ? $", {failed} failed" : "")}");
        if (result.Plan.Searches.Count > 1)
            Terminal.Table(result.Searches.Take(MostOptima).Select(Optimum), 1);
        if (result.Best is { } best)
            PrintBest(best, result.Front.Count);
        if (result.Uncertainty?.Table is { } table)
        {
            Terminal.Line(table.Title);
            Terminal.Table(table.Rows.Prepend(table.Columns).Select(row => row.ToArray()), 1, 2, 3, 4, 5);
        }

        if (summary.Command is { } command)
            Terminal.Line($"Run the best design: {command}");
        Terminal.Line(summary.ReportPath is { } report
            ? $"Report: {SourceLocation.Shorten(report)}"
            : $"Results: {SourceLocation.Shorten(folder)}");
    }

    private static string[] Optimum(SearchResult search) =>
        search.Best is { } best
            ? [.. Terminal.Row(search.Search.Label, RankOf(best)),
                string.Join(", ", best.Variables.Select(each => $"{each.Key} = {each.Value}"))]
            : [search.Search.Label, "", "", "no feasible design"];

    private static Quantity RankOf(DesignResult design) =>
        design.Find(design.Search.Goals.Ranking.Name)?.AsQuantity() ?? Quantity.Bare(Math.Abs(design.Fitness.Rank));

    private static void PrintBest(DesignResult best, int frontSize)
    {
        Terminal.Line($"Best{(frontSize > 1 ? $" of {frontSize} on the Pareto front" : "")}: {best.Label}");
        string[] goals = [best.Search.Goals.Ranking.Name, .. best.Search.Goals.Objectives.Select(objective => objective.Name)];
        IEnumerable<Metric> shown = best.Metrics.OrderBy(metric =>
            Array.IndexOf(goals, metric.Name) is >= 0 and int place ? place : goals.Length);
        Terminal.Table(shown.Take(MostMetrics).Select(metric => Terminal.Row(metric.Name, metric.Value)), 1);
    }
}
