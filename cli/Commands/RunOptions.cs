using System.CommandLine;
using CoSim.Scenarios.Files;

namespace CoSim.Cli.Commands;

/// <summary>The options that say what to run; <c>run</c> and <c>check</c> share them.</summary>
internal static class RunOptions
{
    private static readonly Argument<string> s_file = new("FILE") { Description = "A scenario, a .fmu, or a .ssp or .ssd file." };
    private static readonly Option<string?> s_step =
        new("--step") { Description = "The base step, such as 0.1 or '100 ms'.", HelpName = "TIME" };
    private static readonly Option<string?> s_stop =
        new("--stop") { Description = "The stop time, such as 600 or '10 min'.", HelpName = "TIME" };
    private static readonly Option<string?> s_input =
        new("--input") { Description = "A table that drives the inputs of a lone FMU.", HelpName = "CSV" };

    public static void AddTo(Command command)
    {
        command.Add(s_file);
        foreach (Option option in (Option[])[CommonOptions.Set, CommonOptions.Swap, s_step, s_stop, s_input, CommonOptions.Isolate,
            CommonOptions.Json])
        {
            command.Add(option);
        }
    }

    public static RunRequest Read(ParseResult parsed)
    {
        List<Assignment> assignments = CommonOptions.Assignments(parsed);
        if (parsed.GetValue(s_step) is { } step)
            assignments.Add(Assignment.Of("time.step", step, "--step"));
        if (parsed.GetValue(s_stop) is { } stop)
            assignments.Add(Assignment.Of("time.stop", stop, "--stop"));
        return new RunRequest(parsed.GetRequiredValue(s_file), assignments)
        {
            InputTable = parsed.GetValue(s_input),
            Isolate = parsed.GetValue(CommonOptions.Isolate),
        };
    }
}
