using System.Runtime.CompilerServices;
using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Metrics;

internal enum AggregateKind
{
    Min,
    Max,
    Mean,
    Integral,
    Initial,
    Final,
}

/// <summary>Sums up one term over a run. A value counts for the step that it ends; min and max include the start.</summary>
internal sealed class Aggregate(Term term, AggregateKind kind)
{
    // Most terms are one signal in SI, which is read without a virtual call.
    private readonly Variable? _signal = term is SignalTerm { Variable: { Unit: { Factor: 1, Offset: 0 } } variable } ? variable : null;
    private double _value;

    public static IReadOnlyList<string> Names { get; } = ["min", "max", "mean", "integral", "initial", "final"];

    public AggregateKind Kind => kind;

    private double Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _signal is not null ? _signal.Value : term.Read();
    }

    public static AggregateKind? KindOf(Call call) => call.Arguments.Length != 1 ? null : call.Function switch
    {
        "min" => AggregateKind.Min,
        "max" => AggregateKind.Max,
        "mean" => AggregateKind.Mean,
        "integral" => AggregateKind.Integral,
        "initial" => AggregateKind.Initial,
        "final" => AggregateKind.Final,
        _ => null,
    };

    public void Start()
    {
        _value = kind is AggregateKind.Mean or AggregateKind.Integral ? 0 : Current;

        // A ratio is often 0/0 at rest, which says nothing about its extremes.
        if (double.IsNaN(_value) && kind is AggregateKind.Min or AggregateKind.Max)
            _value = kind == AggregateKind.Min ? double.PositiveInfinity : double.NegativeInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Integrate(double seconds) => _value += Current * seconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepLowest()
    {
        // A new extreme is rare, so a branch beats Math.Min; a NaN passes the test and then stays.
        if (Current is var now && !(now >= _value))
            _value = Math.Min(_value, now);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepHighest()
    {
        if (Current is var now && !(now <= _value))
            _value = Math.Max(_value, now);
    }

    public Quantity Result(double seconds) => Typed(kind switch
    {
        AggregateKind.Mean => seconds > 0 ? _value / seconds : Current,
        AggregateKind.Final => Current,
        _ => _value,
    });

    /// <summary>A number with the dimension of the result.</summary>
    public Quantity Typed(double si) =>
        kind != AggregateKind.Integral ? term.Sample.WithSi(si)
        : term.Sample.IsBare ? Quantity.Bare(si)
        : Quantity.FromSi(si, term.Sample.Dimension * Dimension.Time);
}
