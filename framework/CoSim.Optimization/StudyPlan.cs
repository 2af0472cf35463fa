using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Reading;
using CoSim.Optimization.Results;
using CoSim.Optimization.Space;
using CoSim.Optimization.Uncertainty;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization;

/// <summary>A study, checked and spelt out into its searches. Making it builds sample designs and runs nothing.</summary>
internal sealed class StudyPlan
{
    public const int MostSearches = 10_000;

    private readonly ProblemList _problems = new();
    private readonly List<Search> _searches = [];

    /// <exception cref="InputException">It lists every mistake that was found.</exception>
    public StudyPlan(Study study)
    {
        Study = study;
        MapNode root = StudyKeys.With(study.Root, study.Assignments);
        Settings keys = Open(root);
        Whole whole = ReadKeys(keys, System.IO.Path.GetFileNameWithoutExtension(study.Path));
        (Name, Description, Plots, Uncertainty) = (whole.Name, whole.Description, whole.Plots, whole.Uncertainty);
        keys.Allow(StudyKeys.OfSearch);
        keys.Allow(StudyKeys.OfWholeStudy);

        var reader = new SearchReader(study, [.. Uncertainty?.Parameters.Select(parameter => parameter.Variable) ?? []], _problems);
        List<(string Name, MapNode Keys)> alternatives =
            [.. whole.Alternatives.Keys.SelectMany(name => Alternative(root, whole.Alternatives, name))];
        foreach ((string name, MapNode map) in keys.Has("alternatives") ? alternatives : [("", root)])
            AddSearches(reader, name, map);
        Models = reader.Models;
        if (keys.Has("alternatives") && !whole.Alternatives.Keys.Any())
            keys.Error("alternatives", "name at least one study");
        if (Uncertainty is not null && _searches.Any(search => search.Repeated.Count > 0))
            keys.Error("uncertainty", "it compares designs under the same conditions, so it cannot go with 'repeat'");
        keys.Finish();

        CheckNames(reader, study);
        _problems.ThrowIfErrors();
        foreach (PlotDefinition plot in Plots)
            plot.Check(_searches, _problems);
        _problems.ThrowIfErrors();
        Warnings = [.. _problems.Warnings.Concat(Models.SelectMany(model => model.Warnings)).Distinct()];
    }

    public Study Study { get; }

    public string Name { get; }

    public string Description { get; }

    public IReadOnlyList<Search> Searches => _searches;

    /// <summary>Everything that can be simulated, by <see cref="Model.Id"/>.</summary>
    public IReadOnlyList<Model> Models { get; }

    public IReadOnlyList<PlotDefinition> Plots { get; }

    public UncertaintyDefinition? Uncertainty { get; }

    public IReadOnlyList<InputProblem> Warnings { get; }

    /// <summary>The most designs that will be scored.</summary>
    public long Budget => _searches.Sum(search => search.Algorithm.Budget(search.Space)) + (Uncertainty?.Budget(_searches) ?? 0);

    /// <summary>Reads the keys of the whole study; shared with the schema, which calls it on empty settings.</summary>
    public static Whole ReadKeys(Settings keys, string defaultName)
    {
        keys.Raw("parameters", "Named values for the study's own metrics; changing them needs no new runs.");
        return new Whole(
            keys.Text("name", "The title of the report.", defaultName),
            keys.Text("description", "A few sentences for the report.", ""),
            keys.Group("alternatives", "Studies to compare, by name: each a path, or keys that add to this file's.", isRequired: false),
            [.. keys.Groups("plots", "Charts over the designs, or over the optima of a repeated study.").Select(PlotDefinition.Read)],
            keys.OptionalGroup("uncertainty", "Ranges for parameters, to see how sure the answer is.") is { } group
                ? UncertaintyDefinition.Read(group)
                : null);
    }

    public static List<DesignVariable> ReadRepeat(Settings keys) =>
        VariableReader.ReadAll(keys, "repeat", "Lists of values; the search is made once for each combination.");

    private Settings Open(MapNode map)
    {
        if (map["parameters"] is ListNode or ScalarNode { Text.Length: > 0 })
            _problems.Error(map["parameters"]!.Location, "parameters: expected 'name: value' lines");
        var parameters = new ParameterSet(map["parameters"] as MapNode ?? new MapNode(), Study.Catalogue);
        foreach (Assignment assignment in Study.Assignments)
            parameters.Assign(assignment);
        return new Settings(map, new ExpressionScope(parameters, Study.Files, _problems), "");
    }

    // An alternative has the keys of the study around it, unless it gives its own.
    private IEnumerable<(string, MapNode)> Alternative(MapNode root, Settings all, string name)
    {
        Node written = all.Raw(name, "")!;
        MapNode? own = written is ScalarNode { Text.Length: > 0 } path
            ? all.Attempt(path.Location, () => all.Scope.LoadGroup(path))
            : written as MapNode;
        if (written is ListNode or ScalarNode { Text: "" } || own?["alternatives"] is not null)
            all.Error(name, "expected the path or the keys of a study that has no alternatives itself");
        else if (own is not null)
            yield return (name, StudyKeys.With(SettingsFile.Merge(root, StudyKeys.With(own, [])), Study.Assignments));
    }

    private void AddSearches(SearchReader reader, string alternative, MapNode map)
    {
        Settings keys = Open(map);
        List<DesignVariable> repeat = ReadRepeat(keys);
        keys.Allow([.. keys.Keys]);
        keys.Finish();
        var combinations = new DesignSpace([.. repeat.Where(variable => !Study.Assignments.Any(given => given.Name == variable.Name))]);
        if (combinations.Size + _searches.Count > MostSearches)
        {
            keys.Error("repeat", $"give each range a step, and keep within the limit of {MostSearches} searches");
            return;
        }

        for (long number = 0; number < combinations.Size; number++)
        {
            if (reader.Read(alternative, map, [.. combinations.Assignments(combinations.Numbered(number))]) is not { } search)
                return;
            _searches.Add(search);
        }
    }

    // A name need not fit every alternative, but it must fit one.
    private void CheckNames(SearchReader reader, Study study)
    {
        IEnumerable<(string Name, SourceLocation Location)> given =
        [
            .. study.Assignments.Concat(_searches.SelectMany(search => search.Repeated))
                .Where(assignment => !StudyKeys.IsStudyKey(assignment.Name))
                    .Select(assignment => (assignment.Name, assignment.Value.Location)),
            .. Uncertainty?.Parameters.Select(parameter => (parameter.Variable.Name, parameter.Location)) ?? [],
        ];
        foreach ((string name, SourceLocation location) in given.Where(each => reader.Known.Count > 0 || _searches.Count > 0)
            .DistinctBy(each => each.Name))
        {
            if (!reader.Accepted.Contains(name))
            {
                _problems.Error(
                    location, $"neither the study nor its scenario has a parameter '{name}'{Suggestion.For(name, reader.Known)}");
            }
        }
    }

    internal sealed record Whole(
        string Name, string Description, Settings Alternatives, IReadOnlyList<PlotDefinition> Plots, UncertaintyDefinition? Uncertainty);
}
