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
        _ => LoadScenario(request).With(request.Assignments).Build(),
    };

    private static Scenario LoadScenario(RunRequest request)
    {
        Scenario scenario = Scenario.Load(request.File, CreateCatalogue(request));
        string? use = FileKinds.Of(scenario.Root) switch
        {
            FileKind.Bench => $"a bench file, not a scenario; run a scenario with --swap NAME={request.File}",
            FileKind.Cell => "a cell file, not a scenario; name it as a battery's 'cell', or give it to 'cosim validate'",
            FileKind.Profile => "a device profile, not a scenario; name it as a bench file's 'device'",
            FileKind.OtherPart => "not a scenario, as it has no 'components'; a part of one is checked with the scenario that names it",
            _ => null,
        };
        return use is null ? scenario : throw new InputException(new SourceLocation(request.File), $"this is {use}");
    }

    private static FmiOptions FmiOptionsFor(RunRequest request) => new()
    {
        Isolate = request.Isolate,
        Tool = ThisProgram.Command,
        Inform = Terminal.Note,
        BeforeLoading = NativeOutput.Divert,
    };
}
