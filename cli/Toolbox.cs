using CoSim.Components;
using CoSim.Fmi;
using CoSim.Fmi.Import;
using CoSim.Fmi.Native;
using CoSim.Fmi.Ssp;
using CoSim.Hil.Benches;
using CoSim.Scenarios;

namespace CoSim.Cli;

/// <summary>Where the tool joins the framework with models, FMUs and hardware.</summary>
internal static class Toolbox
{
    public static ComponentCatalogue CreateCatalogue(RunRequest request)
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue().AddFmus(FmiOptionsFor(request));
        catalogue.Replacements.Add(BenchSwap.Replacement(request.Arm));
        catalogue.LoadAssembly = UserAssemblies.Load;
        return catalogue;
    }

    /// <summary>Checks the request's file and makes a run that has not started.</summary>
    public static ScenarioRun Build(RunRequest request) => Path.GetExtension(request.File).ToUpperInvariant() switch
    {
        ".FMU" => LoneFmu.Build(request.File, request.Assignments, FmiOptionsFor(request), request.InputTable),
        _ when request.InputTable is not null => throw new InputException(
            new SourceLocation(null) { Option = "--input" }, "this drives a lone FMU; in a scenario, use a 'table' component"),
        ".SSP" or ".SSD" => SspSystem.Build(request.File, request.Assignments, FmiOptionsFor(request)),
        _ => Scenario.Load(request.File, CreateCatalogue(request)).With(request.Assignments).Build(),
    };

    private static FmiOptions FmiOptionsFor(RunRequest request) => new()
    {
        Isolate = request.Isolate,
        Tool = ThisProgram.Command,
        Inform = Terminal.Note,
        BeforeLoading = NativeOutput.Divert,
    };
}
