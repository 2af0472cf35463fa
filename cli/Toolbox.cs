using System.CommandLine;
using CoSim.Components;
using CoSim.Scenarios;

namespace CoSim.Cli;

/// <summary>Where the tool joins the framework with models, FMUs and hardware.</summary>
internal static partial class Toolbox
{
    public static ComponentCatalogue CreateCatalogue(RunRequest request)
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        catalogue.LoadAssembly = UserAssemblies.Load;
        AddFmi(catalogue, request);
        AddHardware(catalogue, request);
        return catalogue;
    }

    /// <summary>Checks the request's file and makes a run that has not started.</summary>
    public static ScenarioRun Build(RunRequest request)
    {
        ComponentCatalogue catalogue = CreateCatalogue(request);
        ScenarioRun? run = null;
        BuildFmi(request, catalogue, ref run);
        if (run is not null)
            return run;
        if (request.InputTable is not null)
        {
            throw new InputException(
                new SourceLocation(null) { Option = "--input" }, "this drives a lone FMU; in a scenario, use a 'table' component");
        }

        return Scenario.Load(request.File, catalogue).With(request.Assignments).Build();
    }

    /// <summary>Adds what real time and hardware need to a run that has not started.</summary>
    public static void Pace(ScenarioRun run, RunRequest request, ParseResult parsed, Findings findings) =>
        AttachRealTime(run, request, parsed, findings);

    public static void AddPacingOptions(Command run) => AddRealTimeOptions(run);

    static partial void AddFmi(ComponentCatalogue catalogue, RunRequest request);

    static partial void BuildFmi(RunRequest request, ComponentCatalogue catalogue, ref ScenarioRun? run);

    static partial void AddHardware(ComponentCatalogue catalogue, RunRequest request);

    static partial void AddRealTimeOptions(Command run);

    static partial void AttachRealTime(ScenarioRun run, RunRequest request, ParseResult parsed, Findings findings);
}
