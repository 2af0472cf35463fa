using CoSim.Scenarios.Building;
using CoSim.Scenarios.Files;

namespace CoSim.Scenarios;

/// <summary>A scenario file, read once. It is immutable, and builds any number of runs on any number of threads.</summary>
public sealed class Scenario
{
    internal Scenario(string path, MapNode root, ComponentCatalogue catalogue, InputFiles files, IReadOnlyList<Assignment> assignments)
    {
        Path = path;
        Root = root;
        Catalogue = catalogue;
        Files = files;
        Assignments = assignments;
    }

    /// <summary>The full path of the file.</summary>
    public string Path { get; }

    internal MapNode Root { get; }

    internal ComponentCatalogue Catalogue { get; }

    internal InputFiles Files { get; }

    /// <summary>What replaces the file's values; the later of two wins.</summary>
    internal IReadOnlyList<Assignment> Assignments { get; }

    /// <exception cref="InputException">The file or one that it includes is not well formed.</exception>
    public static Scenario Load(string path, ComponentCatalogue catalogue) => Load(new ScalarNode(path), catalogue, new InputFiles());

    /// <summary>
    /// The same scenario with another value for a parameter, or for a setting such as <c>pack.series</c> or <c>time.step</c>.
    /// </summary>
    public Scenario With(string name, string value) => With([Assignment.Of(name, value)]);

    /// <summary>Checks everything, and makes a run that has not started.</summary>
    /// <exception cref="InputException">It lists every mistake that was found.</exception>
    public ScenarioRun Build() => new ScenarioBuilder(this).Build();

    internal static Scenario Load(ScalarNode path, ComponentCatalogue catalogue, InputFiles files)
    {
        MapNode root = SettingsFile.Load(path, files);
        if ((root["scenario"] ?? root["alternatives"]) is { } study && root["components"] is null)
            throw new InputException(study.Location, "this file is a study, not a scenario; run it with 'cosim optimize'");
        return new Scenario(files.Locate(path.Text, path.Location), root, WithAssemblies(root, catalogue, files), files, []);
    }

    internal Scenario With(IEnumerable<Assignment> assignments) => new(Path, Root, Catalogue, Files, [.. Assignments, .. assignments]);

    private static ComponentCatalogue WithAssemblies(MapNode root, ComponentCatalogue catalogue, InputFiles files)
    {
        if (root["assemblies"] is not { } assemblies)
            return catalogue;
        if (catalogue.LoadAssembly is not { } load)
        {
            throw new InputException(
                assemblies.Location, "only the cosim tool loads assemblies; a program adds its types to the catalogue itself");
        }

        ComponentCatalogue extended = catalogue.Copy();
        foreach (Node item in assemblies is ListNode list ? list.Items : [assemblies])
            load(files.Locate(Assignment.ToText(item), item.Location), extended);
        return extended;
    }
}
