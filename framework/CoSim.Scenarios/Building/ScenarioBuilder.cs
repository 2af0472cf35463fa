using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Metrics;
using CoSim.Scenarios.Replay;

namespace CoSim.Scenarios.Building;

/// <summary>Turns a scenario into one run, going on after mistakes so that all of them are reported together.</summary>
internal sealed class ScenarioBuilder(Scenario scenario)
{
    private readonly ProblemList _problems = new();

    /// <summary>False inside a study, which needs neither recordings nor figures.</summary>
    public bool IsReported { get; init; } = true;

    /// <summary>The names that a study varies, when the builder is to note what they reach.</summary>
    public IReadOnlySet<string>? Varied { get; init; }

    /// <summary>Recordings that stand in for the parts that no design changes.</summary>
    public FixedParts? Replayed { get; init; }

    /// <summary>When set, all other parts are switched off.</summary>
    public IReadOnlySet<string>? Only { get; init; }

    /// <summary>Called once the parts are connected and before they are checked, to drive inputs from outside.</summary>
    public Action<Wiring, RunSchedule>? Connected { get; init; }

    public IReadOnlyList<Part> Parts { get; private set; } = [];

    public List<Wire> Wires { get; } = [];

    public List<TimedEvent> Events { get; } = [];

    /// <summary>True when a varied name reaches the time, the events or the shape of the system.</summary>
    public bool IsFrameVaried { get; private set; }

    private List<SettingDeclaration>? Declarations { get; init; }

    /// <summary>The keys of a scenario file, learnt by reading an empty one.</summary>
    public static List<SettingDeclaration> Describe(ComponentCatalogue catalogue)
    {
        var builder = new ScenarioBuilder(new Scenario("", new MapNode(), catalogue, new InputFiles(), [])) { Declarations = [] };
        try
        {
            builder.Build();
        }
        catch (InputException)
        {
            // An empty scenario lacks its required keys.
        }

        return builder.Declarations;
    }

    public ScenarioRun Build()
    {
        var parameters = new ParameterSet(DeclaredParameters(), scenario.Catalogue) { Varied = Varied };
        var scope = new ExpressionScope(parameters, scenario.Files, _problems) { Declarations = Declarations };
        var root = new Settings(new AssignmentRouter(parameters, scope).Apply(scenario.Root, scenario.Assignments), scope, "");
        root.Allow("format", "include", "source");
        root.Raw("parameters", "Named values that --set and studies change, and that '=' expressions read.");
        root.Raw("assemblies", "Paths of .NET assemblies with component types of your own.");
        string name = root.Text("name", "The title of the report.", Path.GetFileNameWithoutExtension(scenario.Path));
        string description = root.Text("description", "A few sentences for the report.", "");
        foreach (string parameter in parameters.Names)
            root.Attempt(root.Location, () => parameters.Get(parameter).Node);

        parameters.HasReadVaried = false;
        Events.AddRange(root.Groups("events", "Timed changes and injected faults.").Select(ScheduleReader.ReadEvent).OfType<TimedEvent>());
        Node? components = root.Any("components", "The components by name.", isRequired: true);
        Node? connections = root.Any("connections", "A list of 'a.output -> b.input'.");
        IsFrameVaried = parameters.HasReadVaried || IsAssignedTo("time");

        Parts = ReadParts(components, parameters, scope);
        parameters.HasReadVaried = false;
        Settings time = root.Group("time", "The step and the stop time, such as { step: 1 s, stop: 20 min }.");
        RunSchedule schedule = ScheduleReader.Read(time, Parts, out Part? lasting);
        IsFrameVaried |= parameters.HasReadVaried || lasting is { IsVaried: true };

        var wiring = new Wiring(Parts, parameters, _problems);
        ReadWires(connections, root, parameters);
        wiring.Connect(Wires);
        foreach (TimedEvent timedEvent in Events.Where(timedEvent => !wiring.IsLeftOut(timedEvent.Target)))
            wiring.System.Add(timedEvent);

        var metrics = new RunMetrics(MetricDefinition.ReadAll(root), parameters) { Known = Replayed?.Aggregates };
        List<Metric> shapes = metrics.Bind(wiring.Find, _problems);
        root.Allow("record", "plots");
        (List<Variable> recorded, List<(string, IReadOnlyList<Variable>)> plots) = IsReported
            ? new SignalSelection(root, wiring).Read()
            : ([], []);
        root.Finish();

        Connected?.Invoke(wiring, schedule);
        Simulation simulation = wiring.System.Build(schedule, root.LocationOf("time"));
        simulation.IsReported = IsReported;
        metrics.Observe(simulation);
        return new ScenarioRun(name, simulation, scenario.Files)
        {
            Description = description,
            Recorded = recorded,
            Plots = plots,
            Warnings = [.. scenario.Files.Warnings.Concat(_problems.Warnings).Distinct()],
            TypeNames = Parts.ToDictionary(part => part.Name, part => part.TypeName),
            Assignments = scenario.Assignments,
            ParameterSet = parameters,
            Metrics = metrics,
            MetricShapes = shapes,
        };
    }

    private bool IsAssignedTo(string owner) => Varied?.Any(name => name.StartsWith(owner + ".", StringComparison.Ordinal)) == true;

    private MapNode DeclaredParameters()
    {
        Node? written = scenario.Root["parameters"];
        if (written is not (null or MapNode or ScalarNode { Text: "" }))
            _problems.Error(written.Location, "parameters: expected 'name: value' lines");
        return written as MapNode ?? new MapNode();
    }

    private List<Part> ReadParts(Node? components, ParameterSet parameters, ExpressionScope scope)
    {
        if (components is not MapNode entries)
        {
            if (components is not null)
                _problems.Error(components.Location, "components: expected 'name: { type: ... }' lines");
            return [];
        }

        var reader = new PartReader(parameters, scope);
        List<Part> parts = [];
        foreach ((string name, MapEntry entry) in entries.Entries)
        {
            Part part = Replayed?.Find(name) ?? reader.Read(name, entry);
            part.IsVaried |= IsAssignedTo(name);
            parts.Add(Only?.Contains(name) == false ? part with { IsEnabled = false } : part);
        }

        return parts;
    }

    private void ReadWires(Node? connections, Settings root, ParameterSet parameters)
    {
        foreach (Node item in connections switch { null or ScalarNode { Text: "" } => [], ListNode list => list.Items, _ => [connections] })
        {
            parameters.HasReadVaried = false;
            if (Wire.Read(item, root) is not { } wire)
                continue;
            Wires.Add(parameters.HasReadVaried ? wire with { IsVaried = true } : wire);
            IsFrameVaried |= parameters.HasReadVaried && item is MapNode keys
                && (keys["from"] is ScalarNode { IsExpression: true } || keys["to"] is ScalarNode { IsExpression: true });
        }
    }
}
