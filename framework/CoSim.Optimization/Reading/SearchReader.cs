using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Scoring;
using CoSim.Optimization.Space;
using CoSim.Scenarios;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Reading;

/// <summary>Reads the searches of a study, giving those that simulate the same thing the same <see cref="Model"/>.</summary>
internal sealed class SearchReader(Study study, IReadOnlyList<DesignVariable> uncertain, ProblemList problems)
{
    private readonly Dictionary<string, Scenario> _scenarios = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, Model> _models = new(StringComparer.Ordinal);

    public IReadOnlyList<Model> Models => _models.Values;

    /// <summary>The names from outside that some search had a use for.</summary>
    public HashSet<string> Accepted { get; } = [];

    /// <summary>The names that were on offer, for suggestions.</summary>
    public HashSet<string> Known { get; } = [];

    /// <summary>Reads the keys of one search; shared with the schema, which calls it on empty settings.</summary>
    public static Keys ReadKeys(Settings keys, IReadOnlyList<Assignment> given)
    {
        Node? scenario = keys.Any("scenario", "The path of the scenario file.", isRequired: true);
        List<DesignVariable> variables =
            VariableReader.ReadAll(keys, "variables", "What to vary: { from, to, step }, or a list of choices.");
        variables.RemoveAll(variable => given.Any(assignment => assignment.Name == variable.Name));
        var space = new DesignSpace(variables);
        Goals goals = Goals.Read(keys);
        (SearchAlgorithm algorithm, int seed) = AlgorithmReader.Read(keys, space, goals.Objectives.Count);
        List<Case> cases = [.. keys.NamedGroups("cases", "Runs that each design gets, each with values of its own.")
            .Select(each => new Case(each.Name, ReadAssignments(each.Settings)))];
        Settings? baseline = keys.OptionalGroup("baseline", "Values for a run to compare with, which may name another 'scenario'.");
        return new Keys(
            scenario, space, goals, algorithm, seed, cases.Count > 0 ? cases : [new Case("run", [])],
            ReadAssignments(keys.Group("set", "Fixed values for the scenario.", isRequired: false)),
            baseline is null ? null : ReadAssignments(baseline));
    }

    /// <returns>Null when it has mistakes, which are in the problem list.</returns>
    public Search? Read(string alternative, MapNode map, IReadOnlyList<Assignment> repeated)
    {
        Assignment[] given = [.. repeated, .. study.Assignments.Where(assignment => !StudyKeys.IsStudyKey(assignment.Name))];
        MapNode declared = map["parameters"] as MapNode ?? new MapNode();
        Assignment[] own = [.. given.Where(assignment => declared[assignment.Name] is not null)];
        var parameters = new ParameterSet(declared, study.Catalogue);
        foreach (Assignment assignment in own)
        {
            parameters.Assign(assignment);
            if (parameters.DoubtAbout(assignment) is { } doubt)
                problems.Warn(assignment.Value.Location, doubt);
        }

        var settings = new Settings(map, new ExpressionScope(parameters, study.Files, problems), "");
        settings.Allow(StudyKeys.OfWholeStudy);
        Keys keys = ReadKeys(settings, given);
        foreach (string name in parameters.Names)
            settings.Attempt(settings.Location, () => parameters.Get(name).Node);
        settings.Finish();
        if (keys.Scenario is null || settings.Attempt(keys.Scenario.Location, () => Load(keys.Scenario)) is not { } file)
            return null;

        Known.UnionWith([.. declared.Entries.Keys, .. (file.Root["parameters"] as MapNode)?.Entries.Keys.AsEnumerable() ?? []]);
        Accepted.UnionWith(declared.Entries.Keys);
        bool IsForScenario(Scenario scenario, string name) => declared[name] is null && Accepts(scenario, name);
        Scenario scenario = file.With([.. keys.Set, .. given.Where(assignment => IsForScenario(file, assignment.Name))]);
        DesignVariable[] Uncertain(Scenario target) => [.. uncertain.Where(variable => IsForScenario(target, variable.Name))];

        return settings.Attempt(keys.Scenario.Location, () =>
        {
            (Scenario Scenario, Case[] Cases)? baseline = BaselineOf(keys, scenario, [.. given.Except(own)]);
            Model model = ModelOf(scenario, keys.Cases, keys.Space.Variables);
            Model? baselineModel = baseline is var (other, cases) ? ModelOf(other, cases, []) : null;
            var search = new Search
            {
                Alternative = alternative,
                Repeated = repeated,
                Scenario = scenario,
                Space = keys.Space,
                Algorithm = keys.Algorithm,
                Seed = keys.Seed,
                Goals = keys.Goals,
                Model = model,
                Baseline = baselineModel,
                Sampled = uncertain.Count == 0 ? (model, baselineModel) : (
                    ModelOf(scenario, keys.Cases, [.. keys.Space.Variables, .. Uncertain(scenario)]),
                    baseline is { } sampled ? ModelOf(sampled.Scenario, sampled.Cases, Uncertain(sampled.Scenario)) : null),
                Parameters = (declared, own),
            };
            search.Check(problems);
            return search;
        });
    }

    private static List<Assignment> ReadAssignments(Settings values) =>
        [.. values.Keys.Select(name => new Assignment(name, values.Raw(name, "")!))];

    private bool Accepts(Scenario scenario, string name)
    {
        string owner = name.Split('.')[0];
        bool accepts = (scenario.Root["parameters"] as MapNode)?[name] is not null
            || (owner != name && (owner == "time" || (scenario.Root["components"] as MapNode)?[owner] is not null));
        if (accepts)
            Accepted.Add(name);
        return accepts;
    }

    private Scenario Load(Node path)
    {
        var reference = path as ScalarNode ?? throw new InputException(path.Location, "expected the path of a scenario file");
        string located = study.Files.Locate(reference.Text, reference.Location);
        return _scenarios.TryGetValue(located, out Scenario? known)
            ? known
            : _scenarios[located] = Scenario.Load(reference, study.Catalogue, study.Files);
    }

    // A baseline with a scenario of its own gets only the values that this scenario has a place for.
    private (Scenario, Case[])? BaselineOf(Keys keys, Scenario scenario, IReadOnlyList<Assignment> given)
    {
        if (keys.Baseline is not { } values)
            return null;
        if (values.Find(value => value.Name == "scenario") is not { } path)
            return (scenario, [.. keys.Cases.Select(each => each with { Assignments = [.. each.Assignments, .. values] })]);

        Scenario other = Load(path.Value);
        IEnumerable<Assignment> Usable(IEnumerable<Assignment> all) => all.Where(assignment => Accepts(other, assignment.Name));
        return (
            other.With(Usable([.. keys.Set, .. given])),
            [.. keys.Cases.Select(each =>
                each with { Assignments = [.. Usable(each.Assignments), .. values.Where(value => value != path)] })]);
    }

    private Model ModelOf(Scenario scenario, IReadOnlyList<Case> cases, IReadOnlyList<DesignVariable> inputs)
    {
        static string Key(IEnumerable<Assignment> all) =>
            string.Join('\n', all.Select(each => $"{each.Name}={each.Text}@{each.Value.Location.File}"));
        string key = string.Join("\n\n", [
            scenario.Path, Key(scenario.Assignments), .. cases.Select(each => $"{each.Name}\n{Key(each.Assignments)}"),
            .. inputs.Select(input => input switch
            {
                ChoiceVariable choice => Key(choice.Choices.Select(value => new Assignment(choice.Name, value))),
                _ => input.ToString(),
            })]);
        if (_models.TryGetValue(key, out Model? known))
            known.IsShared = true;
        return known
            ?? (_models[key] = new Model(_models.Count, scenario, cases, new DesignSpace(inputs)) { IsShared = inputs.Count == 0 });
    }

    /// <summary>The keys of one search, read but not yet set against its scenario.</summary>
    internal sealed record Keys(
        Node? Scenario, DesignSpace Space, Goals Goals, SearchAlgorithm Algorithm, int Seed, IReadOnlyList<Case> Cases,
        List<Assignment> Set, List<Assignment>? Baseline);
}
