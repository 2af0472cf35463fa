using CoSim.Scenarios.Files;

namespace CoSim.Cli;

internal enum FileKind
{
    Scenario,
    Study,
    Bench,
    Cell,
    Profile,

    /// <summary>Such as a tariff or a vehicle, whose keys only the component that reads it knows.</summary>
    OtherPart,
}

/// <summary>Tells the YAML files apart by their top keys. FMUs and SSP files run as scenarios.</summary>
internal static class FileKinds
{
    public static FileKind Of(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML"
        ? Of(SettingsFile.Load(new ScalarNode(path), new InputFiles()))
        : FileKind.Scenario;

    public static FileKind Of(MapNode keys)
    {
        bool Has(params string[] names) => names.Any(name => keys[name] is not null);
        return Has("components") ? FileKind.Scenario
            : Has("scenario", "alternatives", "variables") ? FileKind.Study
            : Has("device", "link") ? FileKind.Bench
            : Has("ocv", "capacitance") ? FileKind.Cell
            : Has("protocol", "measure") ? FileKind.Profile
            : Has("time", "connections", "parameters", "metrics") ? FileKind.Scenario
            : FileKind.OtherPart;
    }
}
