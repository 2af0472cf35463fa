namespace CoSim;

/// <summary>
/// Puts components and connections together. Mistakes are collected, and <see cref="Build(RunSchedule)"/> reports them all at once.
/// </summary>
public sealed class SystemBuilder
{
    private readonly List<Component> _components = [];
    private readonly List<(SimTime? Step, SourceLocation Location)> _placements = [];
    private readonly List<Connection> _connections = [];
    private readonly List<TimedEvent> _events = [];
    private bool _isBuilt;

    public SystemBuilder()
        : this(new ProblemList())
    {
    }

    internal SystemBuilder(ProblemList problems) => Problems = problems;

    internal ProblemList Problems { get; }

    internal VariableDirectory Variables { get; } = new();

    /// <summary>Adds a component. Its own <paramref name="step"/>, if given, is a whole multiple of the base step.</summary>
    public T Add<T>(string name, T component, SimTime? step = null)
        where T : Component
    {
        if (component.Index >= 0)
            throw new InvalidOperationException($"{component.Name} is part of a system already.");
        component.Settings?.Finish(Problems);
        SourceLocation location = component.Settings?.Location ?? default;
        if (!Variables.TryAdd(name, component))
            Problems.Error(location, $"two components are named '{name}'");
        component.Name = name;
        component.Index = _components.Count;
        _components.Add(component);
        _placements.Add((step, location));
        return component;
    }

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call can become ambiguous.
    /// <summary>Connects an output to an input, each named as <c>component.variable</c>.</summary>
    public void Connect(string from, string to, bool delayed = false) => Connect(from, to, delayed, 1, 0, default);

    public void Connect(Output from, Input to, bool delayed = false) => Add(new Connection(from, to, default) { IsDelayed = delayed });
#pragma warning restore RS0026

    public void Add(TimedEvent timedEvent) => _events.Add(timedEvent);

    /// <summary>Resolves names, units and order. A builder makes one simulation.</summary>
    /// <exception cref="InputException">The system cannot run as described.</exception>
    public Simulation Build(RunSchedule schedule) => Build(schedule, default);

    internal Simulation Build(RunSchedule schedule, SourceLocation scheduleLocation)
    {
        if (_isBuilt)
            throw new InvalidOperationException("A builder makes one simulation.");
        _isBuilt = true;

        UnitResolution.Resolve(_components, _connections, Problems);
        (Input Input, Disturbance Disturbance)[] disturbances = [.. _events.SelectMany(new EventBinder(this, _connections).Bind)];
        if (schedule.Step <= SimTime.Zero)
            Problems.Error(scheduleLocation, "the step must be at least 1 ns");
        else if (schedule.Stop < schedule.Start)
            Problems.Error(scheduleLocation, $"the stop time {schedule.Stop} lies before the start time {schedule.Start}");
        else
            _components.ForEach(component => SetRate(component, schedule));
        Problems.ThrowIfErrors();

        var order = new StepOrder(_components, _connections);
        var stepper = new Stepper(order.Components, schedule, disturbances.ToLookup(pair => pair.Input, pair => pair.Disturbance));
        return new Simulation(schedule, order, _connections, Variables, stepper);
    }

    /// <summary>Gives generic blocks the units that are known so far, for callers that need them before the system is built.</summary>
    internal void PropagateUnits() => UnitResolution.Propagate(_connections);

    internal void Connect(string from, string to, bool delayed, double gain, double offset, SourceLocation location)
    {
        Variable? source = Find(from, location), target = Find(to, location);
        if (source is Input)
            Problems.Error(location, $"{from} is an input; a connection runs from an output to an input");
        if (target is Output)
            Problems.Error(location, $"{to} is an output; a connection runs from an output to an input");
        if (source is Output output && target is Input input)
            Add(new Connection(output, input, location) { IsDelayed = delayed, Gain = gain, Offset = offset });
    }

    internal void Add(Connection connection)
    {
        Input input = connection.To;
        if (!Contains(input.Owner) || !Contains(connection.From.Owner))
            throw new InvalidOperationException("Add both components before connecting them.");
        if (input.Connection is { } earlier)
        {
            Problems.Error(connection.Location, $"{input} is fed by {earlier.From} already; add signals with a 'sum' component");
            return;
        }

        if (input.IsDriven)
            Problems.Error(connection.Location, $"{input} is connected and also given a constant value; remove one of the two");
        input.Connection = connection;
        input.IsDriven = input.IsUsed = connection.From.IsUsed = true;
        _connections.Add(connection);
    }

    internal Variable? Find(string fullName, SourceLocation location)
    {
        Variable? variable = Variables.Find(fullName);
        if (variable is null)
            Problems.Error(location, Variables.Explain(fullName));
        return variable;
    }

    private bool Contains(Component component) => (uint)component.Index < _components.Count && _components[component.Index] == component;

    private void SetRate(Component component, RunSchedule schedule)
    {
        (SimTime? step, SourceLocation location) = _placements[component.Index];
        if (step is { } own && (own < schedule.Step || own.Ticks % schedule.Step.Ticks != 0))
        {
            Problems.Error(location, $"the step of {component.Name}, {own}, is not a whole multiple of the base step {schedule.Step}");
            return;
        }

        component.StepMultiple = (step ?? schedule.Step).Ticks / schedule.Step.Ticks;
        if (component.Settings is not { HasErrors: true }
            && component.CallCheck(step is null ? schedule : schedule with { Step = step.Value }) is { } objection)
        {
            Problems.Error(location, $"{component.Name}: {objection}");
        }
    }
}
