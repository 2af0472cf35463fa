using CoSim.Fmi.Description;
using CoSim.Fmi.Packaging;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Import;

/// <summary>Makes a run out of FMUs where there is no scenario file: for a lone FMU, and for an SSP system.</summary>
internal sealed class FmuSystem
{
    private readonly IReadOnlyList<Assignment> _assignments;
    private readonly FmiOptions _options;
    private readonly ExpressionScope _scope;
    private readonly Dictionary<string, string> _typeNames = new(StringComparer.Ordinal);

    public FmuSystem(IReadOnlyList<Assignment> assignments, FmiOptions options)
    {
        (_assignments, _options) = (assignments, options);
        _scope = ExpressionScope.Plain(Files, Problems);
        Builder = new SystemBuilder(Problems);
    }

    public InputFiles Files { get; } = new();

    public ProblemList Problems { get; } = new();

    public SystemBuilder Builder { get; }

    /// <summary>The assignments that are meant for components.</summary>
    public IEnumerable<Assignment> ComponentAssignments => _assignments.Where(assignment => !Experiment.IsAboutTime(assignment));

    /// <summary>Adds an FMU. The assignments name its variables or its keys, and win over <paramref name="preset"/>.</summary>
    public Fmu Add(string name, FmuFile file, IEnumerable<Assignment> assignments, SourceLocation location, StartValues? preset = null)
    {
        var keys = new MapNode(location);
        foreach ((string assigned, Node value) in assignments)
        {
            string[] path = file.Model.Find(assigned) is null ? FmuSettings.KeysOf(assigned) : ["parameters", assigned];
            MapNode group = keys;
            foreach (string key in path[..^1])
                group.Set(key, group = (group[key] as MapNode)?.Copy() ?? new MapNode(value.Location));
            group.Set(path[^1], value);
        }

        var settings = new Settings(keys, _scope, name);
        double? step = settings.OptionalNumber("step", "s", "", ScheduleReader.StepBounds);
        var fmu = new Fmu(settings, new FmuSettings(settings, file, _options, preset), null);
        _typeNames[name] = Path.GetFileName(file.ShownPath);
        return Builder.Add(name, fmu, step is { } seconds ? SimTime.FromSeconds(seconds) : null);
    }

    /// <exception cref="InputException">It lists every mistake that was found.</exception>
    public ScenarioRun Build(
        (string Name, string Description) title, Experiment proposed, SourceLocation location, IEnumerable<Component> recorded, bool isLone)
    {
        var time = new Settings(proposed.ToKeys(_assignments, location), _scope, "time");
        RunSchedule schedule = ScheduleReader.Read(time, [], out _);
        Variable[] signals =
            [.. recorded.SelectMany(component => component.Outputs).Where(output => output.IsRecordedByDefault).Select(Simulation.Probe)];
        return new ScenarioRun(title.Name, Builder.Build(schedule, location), Files)
        {
            Description = title.Description,
            Recorded = signals,
            HasBareNames = isLone,
            Warnings = [.. Problems.Warnings.Distinct()],
            TypeNames = _typeNames,
            Assignments = _assignments,
        };
    }
}
