using CoSim.Optimization;
using CoSim.Optimization.Results;
using CoSim.Optimization.Space;
using CoSim.Reporting.Pages;
using CoSim.Scenarios;
using CoSim.Scenarios.Expressions;

namespace CoSim.Reporting.Studies;

/// <summary>The top of a study's report: which design is best, or why there is none.</summary>
internal static class StudyAnswer
{
    private const int MostVariables = 12;

    public static void Add(ReportPage page, StudyResult result)
    {
        string tried = Readable.Count(result.Evaluations, "design");
        if (result.IsInterrupted)
            page.Verdict(Tone.Doubtful, "Interrupted", $"This covers the {tried} tried so far; --resume goes on from there.");
        if (result.Closest is not { } design)
            return;

        if (design.IsFeasible)
            page.Verdict(Tone.Good, Heading(design.Search), Claim(result, design.Search));
        else if (design.HasFailed)
            page.Verdict(Tone.Bad, "Every design failed", $"Of the {tried} tried, the first failed because: {design.Reason}");
        else
            page.Verdict(Tone.Bad, "No design is feasible", $"Of the {tried} tried, this one comes closest: {design.Reason}.");

        page.Cards(design.Assignments.Take(MostVariables).Select(each => Card(each.Name, Value.Of(each.Value))), isChoice: true);
        List<string> goals = [.. DesignAxis.GoalsOf(design.Search)];
        int Place(Metric metric) => goals.IndexOf(metric.Name) is >= 0 and int place ? place : goals.Count;
        page.Headline(design.Metrics.OrderBy(Place));
        page.Warnings(result.Plan.Warnings.Select(warning => warning.ToString()).Concat(design.IsFeasible ? AtEdges(design) : []));
        page.Command("Run this design", DesignCommand.Text(design));
    }

    private static string Heading(Search search) => search.Label.Length > 0 ? $"Best: {search.Label}" : "Best design";

    private static string Claim(StudyResult result, Search search)
    {
        long feasible = result.Searches.Sum(each => each.FeasibleCount);
        bool isWhole = !result.IsInterrupted && result.Searches.All(each => each.Evaluations >= each.Search.Space.Size);
        string rivals = search.Goals.Objectives.Count > 1
            ? $"the {Readable.Count(result.Front.Count, "design")} on the Pareto front"
            : Readable.Count(feasible, "feasible design");
        string searches = result.Searches.Count > 1 ? $" in {result.Searches.Count} searches" : "";
        string extent = isWhole
            ? $"All {Readable.Number(result.Evaluations)} were tried{searches}."
            : $"{Readable.Count(result.Evaluations, "design")} were tried{searches}, so a better one may exist.";
        return $"It has the {DesignAxis.Aim(search.Goals.Ranking)} of {rivals}. {extent}";
    }

    private static (string, string, string, string) Card(string name, Value value) =>
        DesignAxis.NumberIn(value) is { } number
            ? (name, Readable.Number(number.Value), Readable.Symbol(number.Unit), "")
            : (name, value.ToString(), "", "");

    // The lower end is most often a natural one, such as no battery at all.
    private static IEnumerable<string> AtEdges(DesignResult design) =>
        design.Search.Space.Variables
            .Where((variable, index) => variable is SteppedVariable { Levels: > 2 } or ContinuousVariable
                && design.Design.Coordinates[index] == variable.CoordinateAt(1))
            .Select(variable => $"{variable.Name} is at the top of its range; a wider range may hold a better design.");
}
