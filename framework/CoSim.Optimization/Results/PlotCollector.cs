using CoSim.Scenarios.Expressions;

namespace CoSim.Optimization.Results;

/// <summary>Keeps the best design at each point of one plot.</summary>
internal sealed class PlotCollector(PlotDefinition plot)
{
    private const int MostPoints = 20_000;

    private readonly OrderedDictionary<string, DesignResult> _best = new(StringComparer.Ordinal);

    public PlotDefinition Plot => plot;

    /// <summary>True to give every design a point of its own, as for the bars of the optima.</summary>
    public bool KeepsEveryDesign { get; init; }

    public IReadOnlyList<DesignResult> Points => _best.Values;

    /// <summary>True when points were left out to bound the memory.</summary>
    public bool IsCut { get; private set; }

    public void Add(DesignResult design)
    {
        if (design.HasFailed || !(design.IsFeasible || plot.ShowsInfeasible))
            return;
        if (design.Find(plot.X) is not { } x || !plot.Where.All(filter => Matches(design.Find(filter.Name), Value.Of(filter.Value))))
            return;
        string key = KeepsEveryDesign || plot.Kind == "scatter"
            ? design.Label
            : string.Join('\n', (plot.IsHeatMap ? plot.Y : plot.By).Select(design.Find).Append(x));
        if (_best.TryGetValue(key, out DesignResult? known) ? design.Fitness.Beats(known.Fitness) : !(IsCut |= _best.Count == MostPoints))
            _best[key] = design;
    }

    private static bool Matches(Value? actual, Value wanted) =>
        actual is { } value && (value.TryQuantity(out Quantity number) && wanted.TryQuantity(out Quantity other)
            ? Math.Abs(number.Si - other.Si) <= 1e-9 * Math.Abs(other.Si)
            : value.ToString() == wanted.ToString());
}
