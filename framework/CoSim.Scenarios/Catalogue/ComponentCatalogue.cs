using System.Diagnostics.CodeAnalysis;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios;

/// <summary>The component types and functions that scenarios can name. Fill it before loading a scenario; it is then only read.</summary>
public sealed class ComponentCatalogue
{
    private readonly Dictionary<string, ComponentType> _types = new(StringComparer.Ordinal);
    private readonly Dictionary<string, ExpressionFunction> _functions =
        StandardFunctions.Operators.Concat(StandardFunctions.Named).ToDictionary(function => function.Name, StringComparer.Ordinal);

    public ComponentCatalogue() => Add(Formula.Type);

    public IReadOnlyCollection<ComponentType> Types => _types.Values;

    public IEnumerable<ExpressionFunction> Functions => _functions.Values.Where(function => function.Description.Length > 0);

    /// <summary>What can take a component's place; the first that accepts the file is used.</summary>
    internal List<Replacement> Replacements { get; } = [];

    /// <summary>Gives a catalogue that also has the types of a user's assembly. Null where assemblies cannot be loaded.</summary>
    internal Action<string, ComponentCatalogue>? LoadAssembly { get; set; }

    /// <exception cref="ArgumentException">The name is taken.</exception>
    public void Add(ComponentType type)
    {
        if (!_types.TryAdd(type.Name, type))
            throw new ArgumentException($"There is a component type '{type.Name}' already.", nameof(type));
    }

    /// <exception cref="ArgumentException">The name is taken.</exception>
    public void Add(ExpressionFunction function)
    {
        if (!_functions.TryAdd(function.Name, function))
            throw new ArgumentException($"There is a function '{function.Name}' already.", nameof(function));
    }

    internal ComponentCatalogue Copy()
    {
        var copy = new ComponentCatalogue { LoadAssembly = LoadAssembly };
        foreach ((string name, ComponentType type) in _types)
            copy._types[name] = type;
        foreach ((string name, ExpressionFunction function) in _functions)
            copy._functions[name] = function;
        copy.Replacements.AddRange(Replacements);
        return copy;
    }

    internal bool TryGetType(string name, [NotNullWhen(true)] out ComponentType? type) => _types.TryGetValue(name, out type);

    /// <summary>The type that one of the keys selects by its name.</summary>
    internal ComponentType? SelectedBy(MapNode keys) =>
        keys["type"] is null ? _types.Values.FirstOrDefault(type => type.IsSelectedByKey && keys[type.Name] is not null) : null;

    /// <exception cref="UnitException">There is no such function for that many arguments.</exception>
    internal ExpressionFunction FunctionFor(Call call)
    {
        if (Metrics.Aggregate.KindOf(call) is not null)
        {
            throw new UnitException(
                $"{call.Function}(...) of one value sums up a run, so it belongs in a scenario's metrics, and cannot be nested");
        }

        if (!_functions.TryGetValue(call.Function, out ExpressionFunction? function))
        {
            IEnumerable<string> known = Metrics.Aggregate.Names.Concat(Functions.Select(each => each.Name));
            throw new UnitException($"unknown function '{call.Function}'{Suggestion.For(call.Function, known)}");
        }

        // How many values a list among the arguments stands for is known only when it is evaluated.
        return function.Accepts(call.Arguments.Length) || function.Parameters is [.., "..."]
            ? function
            : throw new UnitException($"expected {function.Signature}");
    }
}
