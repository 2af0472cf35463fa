using System.Globalization;

namespace CoSim.Optimization.Space;

/// <summary>
/// Something that a study varies. Algorithms see a position from 0 to 1; a design stores a coordinate, which is the index of a
/// level, or the value itself where the variable is continuous.
/// </summary>
internal abstract record DesignVariable(string Name)
{
    /// <summary>The number of levels; null when continuous.</summary>
    public abstract int? Count { get; }

    /// <summary>The unit of its values; null when they are words.</summary>
    public abstract Unit? Unit { get; }

    public abstract Node ValueAt(double coordinate);

    public virtual double CoordinateAt(double position) => Math.Clamp(Math.Floor(position * Count!.Value), 0, Count.Value - 1);

    public virtual double PositionOf(double coordinate) => (coordinate + 0.5) / Count!.Value;

    // So that 3 * 0.1 is 0.3, and a value can be typed again exactly.
    protected static double Round(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

/// <summary>Any value between two ends, which are in the shown unit. Values have nine significant digits.</summary>
internal sealed record ContinuousVariable(string Name, double From, double To, Unit Shown, SourceLocation Location) : DesignVariable(Name)
{
    public override int? Count => null;

    public override Unit Unit => Shown;

    public override Node ValueAt(double coordinate) => new ScalarNode(new Quantity(coordinate, Shown), Location);

    public override double CoordinateAt(double position) => Math.Clamp(Round(From + (position * (To - From)), "G9"), From, To);

    public override double PositionOf(double coordinate) => To > From ? (coordinate - From) / (To - From) : 0.5;
}

/// <summary>Evenly spaced values in the shown unit.</summary>
internal sealed record SteppedVariable(string Name, double From, double Step, int Levels, Unit Shown, SourceLocation Location)
    : DesignVariable(Name)
{
    public override int? Count => Levels;

    public override Unit Unit => Shown;

    public override Node ValueAt(double coordinate)
    {
        double value = From + (coordinate * Step);
        value = double.IsInteger(value) ? value : Math.Abs(value) < 1e-9 * Step ? 0 : Round(value, "G13");
        return new ScalarNode(new Quantity(value, Shown), Location);
    }
}

/// <summary>One of a list: numbers, words, true and false, or files.</summary>
internal sealed record ChoiceVariable(string Name, IReadOnlyList<Node> Choices) : DesignVariable(Name)
{
    public override int? Count => Choices.Count;

    public override Unit? Unit { get; } = UnitOf(Choices);

    public override Node ValueAt(double coordinate) => Choices[(int)coordinate];

    private static Unit? UnitOf(IReadOnlyList<Node> choices)
    {
        Unit unit = Unit.Unspecified;
        foreach (Node choice in choices)
        {
            if (choice is not ScalarNode scalar || scalar.TryQuantity(out Quantity value) is not null)
                return null;
            unit = unit.IsKnown ? unit : value.Unit;
        }

        return unit;
    }
}
