namespace CoSim.Cli.Data;

/// <summary>Finds the kind of a file. Each inspector gives null for a file that is not of its kind; a plain table comes last.</summary>
internal static class Inspectors
{
    public static Inspection Inspect(InspectedFile file) =>
        FmuInspector.Inspect(file) ?? RouteInspector.Inspect(file) ?? RailInspector.Inspect(file) ?? WeatherInspector.Inspect(file)
        ?? (file.Extension is ".yaml" or ".yml"
            ? throw new InputException(new SourceLocation(file.Path), "this is no data file; 'cosim check' validates YAML files")
            : CyclerInspector.Inspect(file) ?? TableInspector.Inspect(file));
}
