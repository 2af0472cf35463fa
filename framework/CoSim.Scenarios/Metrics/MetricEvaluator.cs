using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Metrics;

/// <summary>Works out metrics that may build on each other, in any order. Subclasses say what all other names mean.</summary>
internal abstract class MetricEvaluator(IReadOnlyList<MetricDefinition> definitions, ComponentCatalogue catalogue) : Evaluator(catalogue)
{
    private readonly Dictionary<string,
    MetricDefinition> _byName = definitions.ToDictionary(definition => definition.Name, StringComparer.Ordinal);
    private readonly Dictionary<string, Quantity> _values = new(StringComparer.Ordinal);
    private readonly List<string> _open = [];

    public IReadOnlyList<MetricDefinition> Definitions => definitions;

    /// <summary>The names that <see cref="LookupOther"/> knows, for suggestions.</summary>
    protected abstract IEnumerable<string> OtherNames { get; }

    /// <summary>Evaluates every metric afresh.</summary>
    /// <param name="problems">Takes the errors; without it, the first is thrown.</param>
    public List<Metric> EvaluateAll(ProblemList? problems = null)
    {
        _values.Clear();
        List<Metric> metrics = new(definitions.Count);
        foreach (MetricDefinition definition in definitions)
        {
            try
            {
                metrics.Add(new Metric(definition.Name, Get(definition), definition.Description));
            }
            catch (InputException exception) when (problems is not null)
            {
                problems.Add(exception, definition.Source.Location);
            }
        }

        return metrics;
    }

    protected abstract Value? LookupOther(string name);

    // Within its own definition a metric's name means the parameter of that name: "strings: strings".
    protected sealed override Value Lookup(string name) =>
        _byName.TryGetValue(name, out MetricDefinition? definition)
            && !(_open is [.., var last] && last == name && LookupOther(name) is not null)
            ? Get(definition)
            : LookupOther(name) ?? (name == "pi" ? Quantity.Bare(Math.PI) : throw new UnitException(Explain(name)));

    protected virtual string Explain(string name) => $"unknown name '{name}'{Suggestion.For(name, _byName.Keys.Concat(OtherNames))}";

    private Quantity Get(MetricDefinition definition)
    {
        if (_values.TryGetValue(definition.Name, out Quantity known))
            return known;
        if (_open.Contains(definition.Name))
            throw new InputException(definition.Source.Location, $"the metric '{definition.Name}' depends on itself");

        _open.Add(definition.Name);
        try
        {
            Quantity value = Evaluate(definition.Source).AsQuantity();
            return _values[definition.Name] = definition.Unit is { } unit ? value.In(unit) : value.IsBare ? value : InSi(value, definition);
        }
        catch (UnitException exception)
        {
            throw new InputException(
                definition.Source.Location, $"{definition.Name}: {(IsChecking ? Unvalued(exception.Message) : exception.Message)}");
        }
        finally
        {
            _open.RemoveAt(_open.Count - 1);
        }
    }

    // Without a unit of its own a metric is SI, unless it only repeats another name.
    private static Quantity InSi(Quantity value, MetricDefinition definition) =>
        Expression.Of(definition.Source) is Call ? Quantity.FromSi(value.Si, value.Dimension) : value;

    // While checking, the number in "1 J does not convert" is made up.
    private static string Unvalued(string message) =>
        message.Contains(" does not convert", StringComparison.Ordinal)
            ? message[(message.IndexOf(' ') + 1)..] is var rest && rest.StartsWith("does", StringComparison.Ordinal)
                ? $"a pure number {rest}"
                : $"a value in {rest}"
            : message;
}
