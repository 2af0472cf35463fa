using System.CommandLine;
using System.Text.Json.Nodes;
using CoSim.Cli.Studies;
using CoSim.Scenarios;

namespace CoSim.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Validates a file without running it, and shows the step order and delayed connections.");
        RunOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        RunRequest request = RunOptions.Read(parsed);
        FileKind kind = FileKinds.Of(request.File);
        if (kind == FileKind.Study)
            return StudyCheck.Execute(request, parsed.GetValue(CommonOptions.Json));
        if (kind is FileKind.Bench or FileKind.Cell or FileKind.Profile)
            return PartCheck.Execute(kind, request, parsed.GetValue(CommonOptions.Json));

        using ScenarioRun run = Toolbox.Build(request);
        foreach (InputProblem warning in run.Warnings)
            Terminal.Warn(warning.ToString());
        if (parsed.GetValue(CommonOptions.Json))
            Console.Out.WriteLine(ToJson(run));
        else
            Print(run);
        return ExitCode.Done;
    }

    private static IEnumerable<Connection> Delayed(Simulation simulation) =>
        simulation.Connections.Where(connection => connection.IsDelayed || simulation.Schedule.Algorithm == CouplingAlgorithm.Jacobi);

    private static JsonObject ToJson(ScenarioRun run)
    {
        static JsonArray Texts<T>(IEnumerable<T> items) => [.. items.Select(item => JsonValue.Create(item!.ToString()))];
        return new JsonObject
        {
            ["status"] = "valid",
            ["steps"] = run.Simulation.Schedule.StepCount,
            ["order"] = Texts(run.Simulation.Components.Select(component => component.Name)),
            ["loops"] = new JsonArray([.. run.Simulation.Loops.Select(loop => Texts(loop.Select(component => component.Name)))]),
            ["delayed"] = Texts(Delayed(run.Simulation)),
            ["warnings"] = Texts(run.Warnings),
        };
    }

    private static void Print(ScenarioRun run)
    {
        Simulation simulation = run.Simulation;
        RunSchedule schedule = simulation.Schedule;
        Terminal.Line($"{run.Name}: valid; {schedule.StepCount} steps of {schedule.Step} from {schedule.Start} to {schedule.Stop}");
        Terminal.Line("Step order:");
        Terminal.Table(simulation.Components.Select(component => new[]
        {
            component.Name,
            run.TypeNames.GetValueOrDefault(component.Name, ""),
            component.StepMultiple > 1 ? $"every {schedule.Step * component.StepMultiple}" : "",
        }));
        foreach (IReadOnlyList<Component> loop in simulation.Loops)
            Terminal.Line($"Loop: {string.Join(", ", loop.Select(component => component.Name))}");

        Terminal.Line(Delayed(simulation).Any() ? "Delayed by one step:" : "No connection is delayed.");
        Terminal.Table(Delayed(simulation).Select(connection => new[]
        {
            connection.ToString(),
            schedule.Algorithm == CouplingAlgorithm.Jacobi ? "jacobi" : connection.BreaksLoop ? "breaks a loop" : "as written",
        }));
        if (simulation.Loops.Count > 0)
            Terminal.Line("To break a loop elsewhere, write '(delayed)' after a connection in it.");
    }
}
