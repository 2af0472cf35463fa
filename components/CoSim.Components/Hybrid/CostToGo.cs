namespace CoSim.Components.Hybrid;

/// <summary>
/// The least fuel energy from one moment to the end, at even levels of state of charge from <c>Lowest</c> up. Below that the end
/// cannot be reached, and more charge than the top level saves nothing.
/// </summary>
internal readonly ref struct CostToGo(ReadOnlySpan<double> values, double lowest, double levelsPerSoc)
{
    public ReadOnlySpan<double> Values { get; } = values;

    public double Lowest { get; } = lowest;

    public double LevelsPerSoc { get; } = levelsPerSoc;

    /// <summary>Interpolates at a state of charge that is not below <see cref="Lowest"/>.</summary>
    public double At(double soc)
    {
        double position = (soc - Lowest) * LevelsPerSoc;
        if (position >= Values.Length - 1)
            return Values[^1];
        int level = (int)position;
        return Values[level] + ((position - level) * (Values[level + 1] - Values[level]));
    }
}
