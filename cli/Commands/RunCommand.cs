using System.CommandLine;
using CoSim.Cli.Hardware;
using CoSim.Reporting;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Cli.Commands;

internal static class RunCommand
{
    private static readonly Option<bool> s_arm = new("--arm") { Description = "Allows a real device's output to be switched on." };

    private static readonly Option<double?> s_realTime = new("--realtime")
    {
        Description = "Paces the run by the wall clock, optionally that many times faster.",
        HelpName = "FACTOR",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> s_checkStep =
        new("--check-step") { Description = "Repeats the run at half the step and shows how far each metric moves." };

    private static readonly Option<SignalFormat> s_format =
        new("--format") { Description = "The format of the recorded signals.", HelpName = "csv|parquet" };

    public static Command Create()
    {
        var command = new Command("run", "Runs a scenario, an FMU or an SSP system.");
        RunOptions.AddTo(command);
        Option[] options = [CommonOptions.Out, CommonOptions.Force, CommonOptions.NoReport, s_format, s_checkStep, s_realTime, s_arm];
        Array.ForEach(options, command.Add);
        command.Add(RealTime.OnOverrun);
        command.SetAction(Execute);
        return command;
    }

    /// <summary>Spells out the factor where --realtime is followed by a file, which the parser would take for it.</summary>
    public static string[] WithRealTimeFactor(string[] args) =>
        [.. args.Select((arg, at) => arg == s_realTime.Name && File.Exists(args.ElementAtOrDefault(at + 1)) ? $"{arg}=1" : arg)];

    private static int Execute(ParseResult parsed)
    {
        RunRequest request = RunOptions.Read(parsed) with { Arm = parsed.GetValue(s_arm), RealTimeFactor = RealTimeFactor(parsed) };
        using var interruption = new Interruption();
        using ScenarioRun run = Toolbox.Build(request);
        using ScenarioRun? halved = parsed.GetValue(s_checkStep) ? BuildAtHalfStep(request, run.Simulation) : null;
        foreach (InputProblem warning in run.Warnings)
            Terminal.Warn(warning.ToString());
        run.Simulation.Warned += Terminal.Warn;

        var findings = new Findings();
        RealTime.Attach(run.Simulation, request, parsed, findings);
        string folder = CommonOptions.CreateResultFolder(parsed, request.File);
        var recorder = new RunRecorder(run, folder, !parsed.GetValue(CommonOptions.NoReport), parsed.GetValue(s_format));
        IReadOnlyList<Metric>? halfStep = null;
        Exception? failure = null;
        try
        {
            run.Simulation.Run(interruption.Token);
            halfStep = halved?.Run(interruption.Token);
        }
        catch (Exception exception) when (Failures.IsExpected(exception))
        {
            failure = exception;
        }

        // The cause comes first: writing the results can fail as well.
        int exitCode = failure is null ? ExitCode.Done : Failures.Report(failure);
        try
        {
            RunSummary summary = recorder.Finish(failure, findings, halfStep);
            if (parsed.GetValue(CommonOptions.Json))
                Console.Out.WriteLine(summary.Json);
            else
                RunPrinter.Print(run, summary, halfStep, folder);
        }
        catch (IOException exception) when (failure is not null)
        {
            Failures.Report(exception);
        }

        return exitCode;
    }

    private static double? RealTimeFactor(ParseResult parsed)
    {
        double? factor = parsed.GetResult(s_realTime) is null ? null : parsed.GetValue(s_realTime) ?? 1;
        return factor is null or (> 0 and < double.PositiveInfinity)
            ? factor
            : throw new InputException(new SourceLocation(null) { Option = "--realtime" }, "the factor must be above 0");
    }

    private static ScenarioRun BuildAtHalfStep(RunRequest request, Simulation original)
    {
        var option = new SourceLocation(null) { Option = "--check-step" };
        if (original.Components.Any(component => component.IsHardware))
            throw new InputException(option, "this repeats the run, which is not done to a real device");

        // Components with a step of their own are halved too, or their error would go unseen.
        Assignment Half(string name, long multiple) =>
            new(name,
                new ScalarNode(Quantity.FromSi(new SimTime(original.Schedule.Step.Ticks / 2 * multiple).Seconds, Dimension.Time), option));
        IEnumerable<Assignment> slower = original.Components.Where(component => component.StepMultiple > 1)
            .Select(component => Half($"{component.Name}.step", component.StepMultiple));
        ScenarioRun halved = Toolbox.Build(request with { Assignments = [.. request.Assignments, Half("time.step", 1), .. slower] });
        halved.Simulation.IsReported = false;
        return halved;
    }
}
