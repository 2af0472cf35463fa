using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace CoSim;

/// <summary>A unit of measurement: <c>SI value = Factor * value + Offset</c>.</summary>
public sealed class Unit
{
    private const int MostCached = 10_000;
    private static readonly ConcurrentDictionary<string, Unit> s_parsed = new(StringComparer.Ordinal);
    private static readonly ConcurrentDictionary<Dimension, Unit> s_coherent = new();

    public Unit(string symbol, Dimension dimension, double factor = 1, double offset = 0)
    {
        Symbol = symbol;
        Dimension = dimension;
        Factor = factor;
        Offset = offset;
    }

    /// <summary>A pure number, such as a state of charge.</summary>
    public static Unit One { get; } = new("1", Dimension.None);

    /// <summary>No unit was stated. It connects to any unit and is taken to be in that unit.</summary>
    public static Unit Unspecified { get; } = new("", Dimension.None);

    /// <summary>For generic blocks: all ports of a component that have it take the SI unit of what they are connected to.</summary>
    public static Unit Inherited { get; } = new("any", Dimension.None);

    public string Symbol { get; }

    public Dimension Dimension { get; }

    public double Factor { get; }

    public double Offset { get; }

    internal bool IsKnown => this != Unspecified && this != Inherited;

    public static implicit operator Unit(string symbol) => Parse(symbol);

    /// <summary>Reads a unit such as <c>kWh/km</c>, <c>m/s2</c>, <c>J/(kg.K)</c> or <c>EUR/kW/year</c>.</summary>
    /// <exception cref="UnitException">The text is not a unit.</exception>
    public static Unit Parse(string symbol) =>
        TryParse(symbol, out Unit? unit) ? unit : throw new UnitException(UnitSymbols.Explain(symbol));

    public static bool TryParse(string symbol, [NotNullWhen(true)] out Unit? unit)
    {
        if (s_parsed.TryGetValue(symbol, out unit))
            return true;
        unit = UnitParser.Parse(symbol);
        if (unit is not null && s_parsed.Count < MostCached)
            s_parsed[symbol] = unit;
        return unit is not null;
    }

    /// <summary>The coherent SI unit of a dimension.</summary>
    public static Unit Si(Dimension dimension) =>
        dimension == Dimension.None ? One : s_coherent.GetOrAdd(dimension, static key => new Unit(SiSymbol.Of(key), key));

    public double ToSi(double value) => Offset == 0 ? Scale(value) : Scale(value) + Offset;

    public double FromSi(double value) => HasWholeInverse(out double inverse) ? (value - Offset) * inverse : (value - Offset) / Factor;

    public override string ToString() => Symbol;

    // Dividing by 100 gives exactly the number that "0.35" is read as; multiplying by 0.01 does not.
    private double Scale(double value) => HasWholeInverse(out double inverse) ? value / inverse : value * Factor;

    private bool HasWholeInverse(out double inverse)
    {
        inverse = Factor < 1 ? Math.Round(1 / Factor) : 0;
        return Math.Abs((inverse * Factor) - 1) < 1e-15;
    }
}
