using System.Globalization;

namespace CoSim;

/// <summary>
/// A value in SI with its dimension, and the unit to show it in. A bare number has no unit of its own: it is taken
/// as SI wherever it is used.
/// </summary>
public readonly record struct Quantity
{
    private readonly Unit? _shownIn;

    /// <summary>A value given in <paramref name="unit"/>.</summary>
    public Quantity(double value, Unit unit)
        : this(unit.ToSi(value), unit.Dimension, unit.IsKnown ? unit : Unit.Unspecified)
    {
    }

    private Quantity(double si, Dimension dimension, Unit? shownIn)
    {
        Si = si;
        Dimension = dimension;
        _shownIn = shownIn;
    }

    public double Si { get; }

    public Dimension Dimension { get; }

    public Unit Unit => _shownIn ?? Unit.Si(Dimension);

    /// <summary>The value in <see cref="Unit"/>.</summary>
    public double Value => Unit.FromSi(Si);

    public bool IsBare => _shownIn == Unit.Unspecified;

    public static Quantity Bare(double value) => new(value, Dimension.None, Unit.Unspecified);

    public static Quantity FromSi(double si, Dimension dimension) => new(si, dimension, null);

    public static Quantity FromSi(double si, Unit shownIn) => new(si, shownIn.Dimension, shownIn.IsKnown ? shownIn : Unit.Unspecified);

    /// <summary>Reads text such as <c>20 Ah</c>, <c>90 %</c>, <c>1e-3</c> or the time of day <c>06:30</c>.</summary>
    /// <exception cref="UnitException">The text is no number, or its unit is unknown.</exception>
    public static Quantity Parse(string text) =>
        QuantityParser.Parse(text, out Quantity quantity) is { } error ? throw new UnitException(error) : quantity;

    public static bool TryParse(string text, out Quantity quantity) => QuantityParser.Parse(text, out quantity) is null;

    public static Quantity operator +(Quantity left, Quantity right) => Common(left, right).WithSi(left.Si + right.Si).AsDifference();

    public static Quantity operator -(Quantity left, Quantity right) => Common(left, right).WithSi(left.Si - right.Si).AsDifference();

    public static Quantity operator -(Quantity value) => value.WithSi(-value.Si).AsDifference();

    public static Quantity operator *(Quantity left, Quantity right) =>
        right.IsBare ? left.WithSi(left.Si * right.Si).AsDifference()
        : left.IsBare ? right.WithSi(left.Si * right.Si).AsDifference()
        : FromSi(left.Si * right.Si, left.Dimension * right.Dimension);

    public static Quantity operator /(Quantity left, Quantity right) =>
        right.IsBare ? left.WithSi(left.Si / right.Si).AsDifference() : FromSi(left.Si / right.Si, left.Dimension / right.Dimension);

    /// <summary>The same value, shown in another unit. A bare number takes on that unit's dimension.</summary>
    /// <exception cref="UnitException">The dimensions differ.</exception>
    public Quantity In(Unit unit) =>
        !unit.IsKnown ? this
        : IsBare || Dimension == unit.Dimension ? FromSi(Si, unit)
        : throw new UnitException($"{this} does not convert to {(unit.Dimension == Dimension.None ? "a pure number" : unit.Symbol)}");

    public override string ToString() => ToString("G6");

    /// <summary>The number in the given .NET format, then the unit; never in the user's culture.</summary>
    public string ToString(string format) =>
        Value.ToString(format, CultureInfo.InvariantCulture) + (Unit == Unit.One || IsBare ? "" : " " + Unit.Symbol);

    internal Quantity WithSi(double si) => new(si, Dimension, _shownIn);

    /// <summary>Whichever of the two has a unit, after checking that they can be added or compared.</summary>
    internal static Quantity Common(Quantity left, Quantity right) =>
        left.IsBare ? right
        : right.IsBare || left.Dimension == right.Dimension ? left
        : throw new UnitException($"values in {left.Unit} and in {right.Unit} cannot be added or compared");

    // Arithmetic on degrees Celsius happens in kelvin, and its result is shown so.
    private Quantity AsDifference() => _shownIn is { Offset: not 0 } ? FromSi(Si, Dimension) : this;
}
