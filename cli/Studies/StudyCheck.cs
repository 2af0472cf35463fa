using System.Text.Json.Nodes;
using CoSim.Optimization;

namespace CoSim.Cli.Studies;

/// <summary><c>cosim check</c> for a study file.</summary>
internal static class StudyCheck
{
    public static int Execute(RunRequest request, bool asJson)
    {
        var plan = new StudyPlan(Study.Load(request.File, Toolbox.CreateCatalogue(request)).With(request.Assignments));
        foreach (InputProblem warning in plan.Warnings)
            Terminal.Warn(warning.ToString());
        if (asJson)
        {
            Console.Out.WriteLine(
                new JsonObject { ["status"] = "valid", ["searches"] = plan.Searches.Count, ["evaluations"] = plan.Budget });
            return ExitCode.Done;
        }

        Terminal.Line($"{plan.Name}: valid; up to {plan.Budget} designs to try");
        Terminal.Table(plan.Searches.Select(search => new[]
        {
            search.Label,
            search.Algorithm.Name,
            $"{search.Algorithm.Budget(search.Space)} of "
                + (double.IsFinite(search.Space.Size) ? $"{search.Space.Size:g10} designs" : "a continuous space"),
            $"{search.Model.Cases.Count} run{(search.Model.Cases.Count > 1 ? "s" : "")} each",
        }));
        return ExitCode.Done;
    }
}
