using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Results;

/// <summary>The command that runs a design as a scenario, from the present working folder.</summary>
internal static class DesignCommand
{
    private const string SwapSuffix = ".swap.file";

    public static IEnumerable<string> Arguments(DesignResult design)
    {
        Scenario scenario = design.ToScenario();
        IEnumerable<Assignment> effective = scenario.Assignments.Reverse().DistinctBy(assignment => assignment.Name).Reverse();
        return ["run", SourceLocation.Shorten(scenario.Path), .. effective.SelectMany(assignment => Option(assignment, scenario.Files))];
    }

    public static string Text(DesignResult design) => string.Join(' ', Arguments(design).Select(Quote).Prepend("cosim"));

    private static string[] Option(Assignment assignment, InputFiles files)
    {
        // A path that a study file wrote starts from that file's folder.
        string value = files.Located.TryGetValue(new FileReference(assignment.Value.Location.File, assignment.Text), out string? path)
            ? SourceLocation.Shorten(path)
            : assignment.Text;
        return assignment.Name.EndsWith(SwapSuffix, StringComparison.Ordinal)
            ? ["--swap", $"{assignment.Name[..^SwapSuffix.Length]}={value}"]
            : ["--set", $"{assignment.Name}={value}"];
    }

    // Double quotes work in every shell, unless the text has something that a POSIX shell expands inside them.
    private static string Quote(string argument) =>
        argument.All(letter => char.IsLetterOrDigit(letter) || "_-./=:+".Contains(letter)) ? argument
        : OperatingSystem.IsWindows() || argument.AsSpan().IndexOfAny("\"$`\\!") < 0
            ? $"\"{argument.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : $"'{argument.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
