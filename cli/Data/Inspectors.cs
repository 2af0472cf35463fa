namespace CoSim.Cli.Data;

/// <summary>Finds the kind of a file. Each inspector leaves a file that is not of its kind to the next; a plain table comes last.</summary>
internal static partial class Inspectors
{
    public static Inspection Inspect(InspectedFile file)
    {
        Inspection? found = null;
        InspectFmi(file, ref found);
        if (found is null)
            InspectRoute(file, ref found);
        if (found is null)
            InspectRail(file, ref found);
        if (found is null)
            InspectWeather(file, ref found);
        if (found is null && file.Extension is ".yaml" or ".yml")
            throw new InputException(new SourceLocation(file.Path), "this is no data file; 'cosim check' validates scenarios and studies");
        if (found is null)
            InspectCycler(file, ref found);
        return found ?? TableInspector.Inspect(file);
    }

    static partial void InspectFmi(InspectedFile file, ref Inspection? found);

    static partial void InspectRoute(InspectedFile file, ref Inspection? found);

    static partial void InspectRail(InspectedFile file, ref Inspection? found);

    static partial void InspectWeather(InspectedFile file, ref Inspection? found);

    static partial void InspectCycler(InspectedFile file, ref Inspection? found);
}
