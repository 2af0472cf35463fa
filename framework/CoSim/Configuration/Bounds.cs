namespace CoSim;

/// <summary>The values that a setting accepts, in SI. The default accepts every number.</summary>
public readonly record struct Bounds(double? Min, double? Max, bool ExcludesMin = false)
{
    public static Bounds Positive => new(0, null, ExcludesMin: true);

    public static Bounds NonNegative => new(0, null);

    /// <summary>From 0 to 1.</summary>
    public static Bounds Fraction => new(0, 1);

    /// <summary>Above 0 and up to 1.</summary>
    public static Bounds Efficiency => new(0, 1, ExcludesMin: true);

    internal bool Contains(double value) => !(value < Min || value > Max || (ExcludesMin && value == Min) || double.IsNaN(value));

    /// <summary>A value that lets reading go on after an error.</summary>
    internal double Placeholder => Contains(1) ? 1 : Max ?? (Min!.Value + 1);

    internal string Describe(Unit unit)
    {
        string? lower = Min is { } min ? $"{(ExcludesMin ? "above" : "at least")} {Quantity.FromSi(min, unit)}" : null;
        string? upper = Max is { } max ? $"at most {Quantity.FromSi(max, unit)}" : null;
        return lower is not null && upper is not null ? $"{lower} and {upper}" : lower ?? upper ?? "";
    }
}
