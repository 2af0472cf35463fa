using CoSim.Scenarios.Files;

namespace CoSim.Scenarios.Expressions;

/// <summary>The parameters of one run, each worked out when it is first needed, so that they may be written in any order.</summary>
internal sealed class ParameterSet(MapNode declared, ComponentCatalogue catalogue) : Evaluator(catalogue)
{
    private readonly Dictionary<string, Node> _assigned = new(StringComparer.Ordinal);
    private readonly Dictionary<string, (Value Value, bool IsVaried)> _values = new(StringComparer.Ordinal);
    private readonly List<string> _open = [];

    public IEnumerable<string> Names => declared.Entries.Keys;

    /// <summary>The names that a study varies.</summary>
    public IReadOnlySet<string>? Varied { get; init; }

    /// <summary>Set whenever a value is read that depends on one of <see cref="Varied"/>. Callers clear it.</summary>
    public bool HasReadVaried { get; set; }

    public bool Declares(string name) => declared[name] is not null;

    public void Assign(Assignment assignment) => _assigned[assignment.Name] = assignment.Value;

    /// <summary>A warning where a bare number looks like the declared one without its unit, as 12 does beside "15 years".</summary>
    public string? DoubtAbout(Assignment assignment)
    {
        if (declared[assignment.Name] is not ScalarNode original || original.TryQuantity(out Quantity usual) is not null
            || assignment.Value is not ScalarNode written || written.TryQuantity(out Quantity given) is not null || !given.IsBare)
        {
            return null;
        }

        double Distance(double other) => Math.Abs(Math.Log10(Math.Abs(given.Si / other)));
        return Distance(usual.Value) + 1 < Distance(usual.Si)
            ? $"a bare number is SI, so {assignment.Name} is now {given.In(usual.Unit)}; write '{given} {usual.Unit}' if that is meant"
            : null;
    }

    /// <exception cref="InputException">The parameter's definition cannot be evaluated.</exception>
    public Value Get(string name)
    {
        if (!_values.TryGetValue(name, out (Value Value, bool IsVaried) known))
            _values[name] = known = Compute(name);
        HasReadVaried |= known.IsVaried;
        return known.Value;
    }

    protected override Value Lookup(string name) =>
        Declares(name) ? Get(name)
        : name == "pi" ? Quantity.Bare(Math.PI)
        : throw new UnitException(name.Contains('.')
            ? $"'{name}' is a signal, which is not known before the run; connect it, or use a 'formula' component"
            : $"unknown parameter '{name}'{Suggestion.For(name, Names)}");

    private (Value, bool) Compute(string name)
    {
        Node node = _assigned.GetValueOrDefault(name) ?? declared[name]!;
        if (_open.Contains(name))
        {
            throw new InputException(node.Location,
                $"these parameters depend on each other: {string.Join(" -> ", _open.SkipWhile(open => open != name).Append(name))}");
        }

        bool hadReadVaried = HasReadVaried;
        HasReadVaried = Varied?.Contains(name) == true;
        _open.Add(name);
        try
        {
            Value value = node is ScalarNode { IsExpression: true } expression ? Evaluate(expression) : Value.Of(node);
            return (node == declared[name] ? value : LikeDeclared(name, value, node.Location), HasReadVaried);
        }
        finally
        {
            _open.RemoveAt(_open.Count - 1);
            HasReadVaried |= hadReadVaried;
        }
    }

    // A bare number is SI: it takes the dimension of the value that it replaces.
    private Value LikeDeclared(string name, Value value, SourceLocation location)
    {
        if (declared[name] is not ScalarNode original || original.TryQuantity(out Quantity declaredValue) is not null
            || declaredValue.IsBare
            || value.Node is ListNode or MapNode)
        {
            return value;
        }

        try
        {
            Quantity given = value.AsQuantity();
            bool changesCurrency = given.Dimension.Currency is not null && declaredValue.Dimension.Currency is not null;
            return changesCurrency || (!given.IsBare && given.Dimension == declaredValue.Dimension)
                ? value
                : Value.Of(new ScalarNode(given.In(declaredValue.Unit), location));
        }
        catch (UnitException exception)
        {
            throw new InputException(location, $"{name}: {exception.Message}");
        }
    }
}
