using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Building;

/// <summary>
/// Puts parts into a system and connects them. It stays silent about names that belong to a part whose own mistakes have been
/// reported, so that one mistake gives one message.
/// </summary>
internal sealed class Wiring
{
    private readonly OrderedDictionary<string, Part> _parts = new(StringComparer.Ordinal);
    private readonly VariableDirectory _allVariables = new();
    private readonly HashSet<Formula> _bound = [];
    private readonly ParameterSet _parameters;

    public Wiring(IEnumerable<Part> parts, ParameterSet parameters, ProblemList problems)
    {
        _parameters = parameters;
        System = new SystemBuilder(problems);
        foreach (Part part in parts)
        {
            _parts[part.Name] = part;
            if (part.Component is not { } component)
                continue;
            _allVariables.TryAdd(component.Name = part.Name, component);
            if (part.IsEnabled)
            {
                System.Add(part.Name, component, part.Step);
                continue;
            }

            foreach (Output output in component.Outputs)
                output.Stored = 0;
        }
    }

    public SystemBuilder System { get; }

    public IReadOnlyList<Part> Parts => _parts.Values;

    public void Connect(IReadOnlyList<Wire> wires)
    {
        // A formula needs the units of what it reads, and generic blocks get theirs from connections.
        foreach (Wire wire in wires)
            Connect(wire);
        System.PropagateUnits();
        foreach (Part part in _parts.Values)
            BindFormula(part);
    }

    /// <summary>Finds a signal, also of a part that is switched off.</summary>
    /// <exception cref="UnitException">There is none.</exception>
    /// <exception cref="InputException">Its part is faulty; the exception lists nothing.</exception>
    public Variable Find(string signal)
    {
        if (_allVariables.Find(signal) is { } variable)
            return variable;
        throw IsBeyondChecking(signal) ? new InputException([]) : new UnitException(_allVariables.Explain(signal));
    }

    /// <summary>True when a signal's part is switched off, or too faulty to say which signals it has.</summary>
    public bool IsLeftOut(string signal) =>
        _parts.GetValueOrDefault(Wire.OwnerOf(signal)) is { IsEnabled: false }
            || (IsBeyondChecking(signal) && _allVariables.Find(signal) is null);

    // Only a part that reads its ports from a file or a list loses them over a mistake.
    private bool IsBeyondChecking(string signal) =>
        _parts.GetValueOrDefault(Wire.OwnerOf(signal)) is { } part
        && (part.Component is null
            || (part.IsFaulty
                && Suggestion.Closest(signal[Math.Min(signal.Length, part.Name.Length + 1)..], part.Component.VariableNames).Length == 0));

    private void Connect(Wire wire)
    {
        if (_parts.GetValueOrDefault(wire.Target) is { IsReplayed: true })
            return;
        if (wire.IsWildcard && _parts.TryGetValue(wire.Source, out Part? source) && _parts.TryGetValue(wire.Target, out Part? target))
        {
            ConnectByName(wire, source, target);
        }
        else if (!IsLeftOut(wire.From) && !IsLeftOut(wire.To))
        {
            System.Connect(wire.From, wire.To, wire.IsDelayed, wire.Gain, wire.Offset, wire.Location);
        }
        else
        {
            foreach (string end in (string[])[wire.From, wire.To])
            {
                if (_allVariables.Find(end) is null && !IsBeyondChecking(end)
                    && _parts.GetValueOrDefault(Wire.OwnerOf(end)) is not { IsReplayed: true })
                {
                    System.Problems.Error(wire.Location, _allVariables.Explain(end));
                }
            }
        }
    }

    private void ConnectByName(Wire wire, Part source, Part target)
    {
        if (source is not { IsEnabled: true, Component: { } from } || target is not { IsEnabled: true, Component: { } to })
            return;
        int count = 0;
        foreach (Output output in from.Outputs)
        {
            if (output.IsLocal || to.Find(output.Name) is not Input input)
                continue;
            System.Add(new Connection(output, input, wire.Location) { IsDelayed = wire.IsDelayed, Gain = wire.Gain, Offset = wire.Offset });
            count++;
        }

        if (count == 0 && !source.IsFaulty && !target.IsFaulty)
            System.Problems.Error(wire.Location, $"no output of {source.Name} has the name of an input of {target.Name}");
    }

    private void BindFormula(Part part)
    {
        if (part.Component is not Formula formula || !_bound.Add(formula))
            return;
        try
        {
            foreach (string signal in formula.Signals)
            {
                if (_parts.TryGetValue(Wire.OwnerOf(signal), out Part? source))
                    BindFormula(source);
            }

            _parameters.HasReadVaried = false;
            List<Connection> connections = formula.Bind(_parameters, Find);
            part.IsVaried |= _parameters.HasReadVaried;
            foreach (Connection connection in connections.Where(connection => part.IsEnabled && !IsLeftOut(connection.From.FullName)))
                System.Add(connection);
            System.PropagateUnits();
        }
        catch (InputException exception)
        {
            System.Problems.Add(exception, formula.Source!.Location);
        }
    }
}
