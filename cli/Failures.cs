using System.CommandLine;
using System.CommandLine.Parsing;

namespace CoSim.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int SafetyTrip = 3;
    public const int Interrupted = 130;
}

/// <summary>Turns what went wrong into a message on standard error and an exit code.</summary>
internal static class Failures
{
    private const int MostShown = 50;

    public static bool IsExpected(Exception exception) =>
        exception is InputException or SimulationException or OperationCanceledException or IOException or UnauthorizedAccessException;

    public static int Report(Exception exception)
    {
        switch (exception)
        {
            case InputException { Problems: var problems }:
                foreach (InputProblem problem in problems.Take(MostShown))
                    Terminal.Error(problem.ToString());
                if (problems.Count > MostShown)
                    Terminal.Error($"and {problems.Count - MostShown} more");
                return ExitCode.BadInput;
            case OperationCanceledException:
                Terminal.Note("Interrupted.");
                return ExitCode.Interrupted;
            case SafetyTripException:
                Terminal.Error($"SAFETY TRIP: {exception.Message}");
                return ExitCode.SafetyTrip;
            default:
                Terminal.Error(IsExpected(exception) ? exception.Message : $"this is a fault in CoSim; please report it.\n{exception}");
                return ExitCode.Failed;
        }
    }

    public static int ReportUsage(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] known =
            [.. command.Options.Select(option => option.Name), .. command.Subcommands.Where(c => !c.Hidden).Select(c => c.Name)];
        if (parsed.UnmatchedTokens is [var first, ..])
        {
            Terminal.Error($"unexpected '{first}'{Suggestion.Closest(first, known)}");
        }
        else
        {
            foreach (ParseError error in parsed.Errors)
                Terminal.Error(error.Message);
        }

        Terminal.Note($"See 'cosim {(command.Parents.Any() ? command.Name + " " : "")}--help'.");
        return ExitCode.BadInput;
    }
}
