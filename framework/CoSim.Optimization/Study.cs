using CoSim.Optimization.Evaluation;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization;

/// <summary>A study file, read once. It is immutable.</summary>
public sealed class Study
{
    private Study(string path, MapNode root, ComponentCatalogue catalogue, InputFiles files, IReadOnlyList<Assignment> assignments)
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

    internal IReadOnlyList<Assignment> Assignments { get; }

    /// <exception cref="InputException">The file or one that it includes is not well formed.</exception>
    public static Study Load(string path, ComponentCatalogue catalogue) => Load(new ScalarNode(path), catalogue, new InputFiles());

    /// <summary>
    /// The same study with another value for a parameter of the study or its scenario, or for a key such as <c>algorithm.name</c> or
    /// <c>algorithm.seed</c>. A variable that is given a value is no longer varied.
    /// </summary>
    public Study With(string name, string value) => With([Assignment.Of(name, value)]);

    /// <summary>Checks the study and runs it. When interrupted, it returns what it has found so far.</summary>
    /// <exception cref="InputException">It lists every mistake that was found.</exception>
    public StudyResult Run(StudyOptions? options = null, CancellationToken cancellation = default) =>
        new StudyRunner(new StudyPlan(this), new LocalEvaluator((options ?? new StudyOptions()).Jobs)).Run(cancellation);

    internal static Study Load(ScalarNode path, ComponentCatalogue catalogue, InputFiles files)
    {
        MapNode root = SettingsFile.Load(path, files);
        return root["components"] is { } components && root["scenario"] is null
            ? throw new InputException(components.Location, "this file is a scenario, not a study; run it with 'cosim run'")
            : new Study(files.Locate(path.Text, path.Location), root, catalogue, files, []);
    }

    internal Study With(IEnumerable<Assignment> assignments) => new(Path, Root, Catalogue, Files, [.. Assignments, .. assignments]);
}

/// <summary>How a study is run. Nothing here changes its result.</summary>
public sealed record StudyOptions
{
    /// <summary>How many designs are simulated at once.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;
}
