using CoSim.Fmi.Description;

namespace CoSim.Fmi.Import;

/// <summary>A variable of the FMU, and the component's variable for each of its elements.</summary>
internal sealed record FmuPort(ModelVariable Variable, Variable[] Elements)
{
    public bool IsUsed => Array.Exists(Elements, element => element.IsUsed);
}

/// <summary>
/// Declares an FMU's variables on its component. Inputs and tunable parameters become inputs. All else becomes an output,
/// of which only the FMU's own outputs are recorded by default.
/// </summary>
internal sealed class FmuPorts
{
    private readonly Component _owner;
    private readonly FmuSettings _setup;
    private readonly StartValues _start;
    private readonly Component? _original;
    private readonly HashSet<string> _newNames;
    private readonly List<(string Name, Variable Element)> _aliases = [];

    /// <summary>
    /// Declares the ports. Those without a unit take that of the same port of <paramref name="original"/>, which it replaces.
    /// </summary>
    public FmuPorts(Component owner, FmuSettings setup, Component? original, Action<string, Variable> addAlias)
    {
        (_owner, _setup, _start, _original) = (owner, setup, setup.Start!, original);
        _newNames = [.. setup.Renamed.Values];
        ModelDescription model = setup.File!.Model;
        ILookup<(FmiType, uint), ModelVariable> inputs =
            model.Variables.Where(variable => variable.IsInput).ToLookup(input => input.Storage);

        // In FMI 2 a local variable that shares its value with an input is another name of that input.
        ILookup<ModelVariable?, ModelVariable> byInput = model.Variables.ToLookup(
            variable => variable.IsInput || variable.Causality == Causality.Output ? null : inputs[variable.Storage].FirstOrDefault());
        long count = 0;
        foreach (ModelVariable variable in byInput[null])
        {
            All.Add(Declare(variable, [variable.Name, .. variable.Aliases, .. byInput[variable].Select(alias => alias.Name)]));
            if ((count += All[^1].Elements.Length) > StartValues.MostElements)
            {
                throw new InputException(
                    default, $"the FMU is beyond the limit of {StartValues.MostElements} variables and array elements");
            }
        }

        foreach ((string name, Variable element) in _aliases.Where(alias => owner.Find(alias.Name) is null))
            addAlias(name, element);
        foreach ((string name, string port) in setup.Renamed.Where(pair => owner.Find(pair.Value) is null && model.Find(pair.Key) is null))
            setup.Ports!.Error(port, $"the FMU has no variable '{name}'{Suggestion.For(name, model.Names)}");
    }

    public List<FmuPort> All { get; } = [];

    /// <summary>Says which two names write to one value of the FMU; null when none do.</summary>
    public string? TwoWriters => All
        .Where(port => _start.IsGiven(port.Variable) || port.Elements.Any(element => element is Input { IsDriven: true }))
        .GroupBy(port => port.Variable.Storage)
        .FirstOrDefault(writers => writers.Count() > 1)?.Select(port => $"'{port.Variable.Name}'") is { } names
            ? $"{string.Join(" and ", names)} are names of one variable in the FMU; give a value to only one"
            : null;

    /// <summary>Compares the ports with those of the component that the FMU replaces.</summary>
    public void CompareWithOriginal(Settings swap)
    {
        Variable[] wanted = [.. _original!.Inputs, .. _original.Outputs.Where(output => output.IsRecordedByDefault)];
        string[] lacking = [.. wanted.Where(port => _owner.Find(port.Name) is null).Select(port => port.Name)];
        string advice = $"name its variables under {_original.Name}.swap.ports, as '{lacking.FirstOrDefault()}: NAME_IN_FMU'";
        if (lacking.Length > 0 && lacking.Length == wanted.Length)
            swap.Error("file", $"the FMU has none of the ports of {_original.Name} ({string.Join(", ", lacking)}); {advice}");
        else if (lacking.Length > 0)
            swap.Warn("file", $"the FMU lacks {string.Join(", ", lacking)}; if it has them under other names, {advice}");
    }

    private FmuPort Declare(ModelVariable variable, string[] names)
    {
        string[] suffixes = _start.SuffixesOf(variable);
        FmiValue[] start = variable.IsInput ? _start.Of(variable) : [];
        var elements = new Variable[suffixes.Length];
        for (int index = 0; index < elements.Length; index++)
        {
            string suffix = suffixes[index];
            string name = NameFor(names, suffix);
            Unit unit = variable.Unit.IsKnown || _original?.Find(name)?.Unit is not { IsKnown: true } inherited ? variable.Unit : inherited;
            elements[index] = variable.IsInput ? AddInput(variable, name, unit, start[index]) : AddOutput(variable, name, unit);
            foreach (string other in names)
            {
                if (other + suffix != name)
                    _aliases.Add((other + suffix, elements[index]));
            }
        }

        return new FmuPort(variable, elements);
    }

    private string NameFor(string[] names, string suffix)
    {
        foreach (string known in names)
        {
            if (_setup.Renamed.TryGetValue(known + suffix, out string? element))
                return element;
            if (_setup.Renamed.TryGetValue(known, out string? array))
                return array + suffix;
        }

        // A name that was given to another variable is no longer this one's.
        string name = names[0] + suffix;
        while (_newNames.Contains(name) || _owner.Find(name) is not null)
            name += "_fmu";
        return name;
    }

    private Input AddInput(ModelVariable variable, string name, Unit unit, FmiValue start)
    {
        Input input = _owner.AddInput(name, unit, variable.Description, start.Number, variable.Type.Kind());
        if (!input.IsDriven)
            input.StoredText = start.Text;
        input.IsUsed |= _start.IsGiven(variable) && variable.Causality == Causality.Input;
        return input;
    }

    private Output AddOutput(ModelVariable variable, string name, Unit unit)
    {
        bool isState = !variable.HasFeedthrough || variable.Variability <= Variability.Fixed;
        Output output = _owner.AddOutput(name, unit, variable.Description, isState, variable.Type.Kind());
        output.IsRecordedByDefault = variable.Causality == Causality.Output || _newNames.Contains(name);
        output.IsLocal = !output.IsRecordedByDefault;
        return output;
    }
}
