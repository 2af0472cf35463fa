using CoSim.Fmi.Description;

namespace CoSim.Fmi.Packaging;

/// <summary>An FMU as its archive describes it. Reading one unpacks nothing and loads no code.</summary>
internal sealed class FmuFile
{
    private const string DescriptionName = "modelDescription.xml";
    private readonly string[] _binaries;
    private readonly bool _hasSources;

    /// <summary>Reads an FMU. <paramref name="shownPath"/> is how messages name it, if not by its path.</summary>
    /// <exception cref="InputException">The archive or its description cannot be used.</exception>
    public FmuFile(string path, string? shownPath = null)
    {
        Path = path;
        ShownPath = shownPath ?? path;
        using var package = new Package(path, ShownPath);
        package.Require(DescriptionName);
        string descriptionPath = $"{ShownPath}/{DescriptionName}";
        XmlFile.RequireSize(package.LengthOf(DescriptionName), descriptionPath);
        Model = new ModelDescription(XmlFile.Parse(package.Read(DescriptionName), descriptionPath));
        _binaries = [.. package.Names.Where(name => name.Split('/') is ["binaries", _, _, ..])];
        _hasSources = package.Names.Any(name => name.StartsWith("sources/", StringComparison.Ordinal));
        Platforms = [.. _binaries.Select(name => name.Split('/')[1]).Distinct().Order(StringComparer.Ordinal)];
        Binary = BinaryFor(Platform.Current);
    }

    public string Path { get; }

    public string ShownPath { get; }

    public ModelDescription Model { get; }

    public IReadOnlyList<string> Platforms { get; }

    /// <summary>The entry that holds the co-simulation binary for this machine, or null.</summary>
    public string? Binary { get; }

    /// <summary>True when further libraries lie beside <see cref="Binary"/>.</summary>
    public bool HasOwnLibraries => _binaries.Any(name =>
        name != Binary && IsNeeded(name) && name.Contains(Platform.Current.Extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Why it cannot be run here, or null.</summary>
    public string? Obstacle => Model.Identifier is null ? WrongInterface : Binary is null ? NoBinary : null;

    private string WrongInterface => Model.Interfaces switch
    {
        [] => "the description has no <CoSimulation> element; export the FMU again for co-simulation",
        var offered => $"the FMU offers only {string.Join(" and ", offered.Select(Spaced))}; export it again for Co-Simulation",
    };

    private string NoBinary
    {
        get
        {
            string[] folders = Platform.Current.Folders(Model.Version);
            return Platforms.FirstOrDefault(folders.Contains) is { } folder
                ? $"the FMU has no binary for this platform: binaries/{folder} lacks {Model.Identifier}{Platform.Current.Extension}"
                : $"the FMU has no binary for this platform ({folders[0]}); it has "
                    + (Platforms.Count > 0 ? string.Join(", ", Platforms) : _hasSources ? "only sources" : "none at all")
                    + (_hasSources ? ". Compile its sources, or export it again" : ". Export it again") + $" for {folders[0]}";
        }
    }

    public string? BinaryFor(Platform platform) => platform.Folders(Model.Version)
        .Select(folder => $"binaries/{folder}/{Model.Identifier}{platform.Extension}")
        .Select(wanted => Array.Find(_binaries, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault(name => name is not null);

    /// <summary>False for the entries of other platforms.</summary>
    public bool IsNeeded(string entry) => entry.Split('/') is not ["binaries", var folder, _, ..] || folder == Binary?.Split('/')[1];

    private static string Spaced(string name) => name == "ModelExchange" ? "Model Exchange" : "Scheduled Execution";
}
