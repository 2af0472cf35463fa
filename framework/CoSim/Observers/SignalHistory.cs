namespace CoSim;

/// <summary>Keeps every value of some variables in memory: for short runs in programs and tests.</summary>
public sealed class SignalHistory : IRunObserver
{
    private readonly List<double> _times = [];
    private readonly Dictionary<string, (Variable Variable, List<double> Values)> _signals;

    /// <summary>Starts observing the named variables.</summary>
    public SignalHistory(Simulation simulation, params IEnumerable<string> names)
    {
        _signals = names.ToDictionary(name => name, name => (simulation.Probe(name), new List<double>()));
        simulation.Add(this);
    }

    /// <summary>The start time and the end of every step, in s.</summary>
    public IReadOnlyList<double> Times => _times;

    public IReadOnlyList<double> this[string name] => _signals[name].Values;

    void IRunObserver.Started(SimTime time) => Keep(time);

    void IRunObserver.Stepped(in StepInterval step) => Keep(step.End);

    private void Keep(SimTime time)
    {
        _times.Add(time.Seconds);
        foreach ((Variable variable, List<double> values) in _signals.Values)
            values.Add(variable.Value);
    }
}
