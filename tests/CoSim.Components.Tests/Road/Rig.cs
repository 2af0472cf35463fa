namespace CoSim.Components.Tests.Road;

/// <summary>A small system under test, with the history of every output.</summary>
internal sealed class Rig
{
    private readonly SystemBuilder _system = new();
    private readonly List<Component> _components = [];
    private SignalHistory? _history;

    public Simulation Simulation { get; private set; } = null!;

    public IReadOnlyList<double> Times => _history!.Times;

    public double Residual => Simulation.GetLedger().RelativeResidual;

    public IReadOnlyList<double> this[string signal] => _history![signal];

    public Rig Add(string name, Component component)
    {
        _components.Add(_system.Add(name, component));
        return this;
    }

    /// <summary>Drives an input with a function of the time at the start of each step.</summary>
    public Rig Drive(string input, Unit unit, Func<double, double> valueAt)
    {
        string name = input.Replace('.', '_');
        return Add(name, new Source(unit, valueAt)).Connect($"{name}.value", input);
    }

    public Rig Connect(string from, string to, double gain = 1)
    {
        _system.Connect(from, to, false, gain, 0, default);
        return this;
    }

    /// <summary>Feeds outputs back to the inputs of the same names.</summary>
    public Rig FeedBack(string from, string to, params string[] names)
    {
        foreach (string name in names)
            _system.Connect($"{from}.{name}", $"{to}.{name}", delayed: true);
        return this;
    }

    public Rig Build(double stop, double step = 1)
    {
        Simulation = _system.Build(Schedules.Seconds(step, stop));
        _history = new SignalHistory(Simulation, _components.SelectMany(component => component.Outputs).Select(output => output.FullName));
        return this;
    }

    public Rig Run(double stop, double step = 1)
    {
        Build(stop, step).Simulation.Run();
        return this;
    }
}
