using System.CommandLine;
using CoSim.Reporting;
using CoSim.Scenarios.Files;

namespace CoSim.Cli;

/// <summary>Options that several commands share.</summary>
internal static class CommonOptions
{
    private const int MostJobs = 4096;

    public static Option<string[]> Set { get; } =
        new("--set") { Description = "Changes a parameter, or component.parameter. May be repeated.", HelpName = "name=value" };

    public static Option<string[]> Swap { get; } =
        new("--swap") { Description = "Puts an FMU or a bench file in a component's place. May be repeated.", HelpName = "name=FILE" };

    public static Option<bool> Isolate { get; } = new("--isolate") { Description = "Runs every FMU in a process of its own." };

    public static Option<string?> Out { get; } =
        new("--out") { Description = "The folder for the results. Default: a new one under results/.", HelpName = "DIR" };

    public static Option<int?> Jobs { get; } =
        new("--jobs") { Description = "How many designs run at once. Default: one per core.", HelpName = "N" };

    public static Option<bool> Force { get; } = new("--force") { Description = "Replaces an earlier result." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Prints the summary as JSON, and nothing else." };

    public static Option<bool> NoReport { get; } = new("--no-report") { Description = "Leaves out report.html." };

    public static int JobCount(ParseResult parsed) =>
        (parsed.GetValue(Jobs) ?? Environment.ProcessorCount) is >= 1 and <= MostJobs and int jobs
            ? jobs
            : throw new InputException(new SourceLocation(null) { Option = "--jobs" }, $"expected a number from 1 to {MostJobs}");

    /// <summary>What <see cref="Set"/> and <see cref="Swap"/> ask for, in the order given.</summary>
    public static List<Assignment> Assignments(ParseResult parsed) =>
    [
        .. (parsed.GetValue(Set) ?? []).Select(Assignment.Parse),
        .. (parsed.GetValue(Swap) ?? []).Select(swap => swap.Split('=', 2) is [{ Length: > 0 } name, { Length: > 0 } file]
            ? new Assignment($"{name}.swap.file", new ScalarNode(file, new SourceLocation(null) { Option = $"--swap {name}" }))
            : throw new InputException(new SourceLocation(null) { Option = $"--swap {swap}" }, "expected name=FILE")),
    ];

    /// <summary>
    /// Makes the folder that <see cref="Out"/> and <see cref="Force"/> ask for, named after <paramref name="inputPath"/> by
    /// default.
    /// </summary>
    public static string CreateResultFolder(ParseResult parsed, string inputPath) =>
        ResultFolder.Create(parsed.GetValue(Out), ResultStem(inputPath), parsed.GetValue(Force));

    /// <summary>What default result folders are called, before their number.</summary>
    public static string ResultStem(string inputPath)
    {
        string stem = Path.GetFileNameWithoutExtension(inputPath),
        parent = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(inputPath)))!;
        return stem switch { "scenario" => parent, "study" => $"{parent}-study", _ => stem };
    }
}
