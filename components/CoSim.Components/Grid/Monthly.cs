namespace CoSim.Components.Grid;

/// <summary>One value for each month. It is immutable and compares by value.</summary>
internal sealed record Monthly
{
    private readonly double[] _values;

    private Monthly(double[] values) => _values = values;

    /// <summary>The mean over the days of a year.</summary>
    public double Mean => Enumerable.Range(0, 12).Sum(month => this[month] * SimCalendar.DaysIn(month)) / SimCalendar.DaysPerYear;

    public double this[int month] => _values[_values.Length == 1 ? 0 : month];

    /// <summary>Reads twelve values, or one for all. Without a fallback the setting is required.</summary>
    public static Monthly Read(Settings settings, string name, Unit unit, string description, Bounds bounds, double? fallback = null)
    {
        double[] values = settings.Numbers(name, unit, $"{description} One value, or twelve from January on.", bounds, fallback is null);
        if (values.Length is 1 or 12)
            return new Monthly(values);
        if (values.Length > 0 || (settings.Has(name) && !settings.HasErrors))
            settings.Error(name, FormattableString.Invariant($"expected one value or twelve, not {values.Length}"));
        return new Monthly([fallback ?? 0]);
    }

    public bool Equals(Monthly? other) => other is not null && _values.AsSpan().SequenceEqual(other._values);

    public override int GetHashCode() => HashCode.Combine(_values[0], _values[^1]);
}
