using CoSim.Fmi;
using CoSim.Fmi.Import;
using CoSim.Fmi.Native;
using CoSim.Fmi.Ssp;
using CoSim.Scenarios;

namespace CoSim.Cli;

internal static partial class Toolbox
{
    static partial void AddFmi(ComponentCatalogue catalogue, RunRequest request) => catalogue.AddFmus(FmiOptionsFor(request));

    static partial void BuildFmi(RunRequest request, ComponentCatalogue catalogue, ref ScenarioRun? run)
    {
        switch (Path.GetExtension(request.File).ToUpperInvariant())
        {
            case ".FMU":
                run = LoneFmu.Build(request.File, request.Assignments, FmiOptionsFor(request), request.InputTable);
                break;
            case ".SSP" or ".SSD" when request.InputTable is null:
                run = SspSystem.Build(request.File, request.Assignments, FmiOptionsFor(request));
                break;
        }
    }

    private static FmiOptions FmiOptionsFor(RunRequest request) => new()
    {
        Isolate = request.Isolate,
        Tool = ThisProgram.Command,
        Inform = Terminal.Note,
        BeforeLoading = NativeOutput.Divert,
    };
}
