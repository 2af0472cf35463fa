namespace CoSim.Bench.Fitting;

/// <summary>A quantity over the state of charge, as its place in the vector of unknowns. One knot makes it a constant.</summary>
/// <param name="Name">Its key in a cell file.</param>
/// <param name="Offset">The index of its first unknown.</param>
/// <param name="Knots">States of charge.</param>
/// <param name="IsLogarithmic">True when the unknowns are the logarithms of its values, which keeps those positive.</param>
internal sealed record ParameterTable(string Name, int Offset, double[] Knots, bool IsLogarithmic = true)
{
    public int End => Offset + Knots.Length;

    /// <summary>
    /// The knot at or below a state of charge, and the share of the way to the next; the share leaves 0 to 1 beyond the ends.
    /// </summary>
    public (int Knot, double Share) Locate(double soc, ref int hint)
    {
        double[] knots = Knots;
        if (knots.Length == 1)
            return (0, 0);
        while (hint > 0 && soc < knots[hint])
            hint--;
        while (hint + 2 < knots.Length && soc >= knots[hint + 1])
            hint++;
        return (hint, (soc - knots[hint]) / (knots[hint + 1] - knots[hint]));
    }

    public double[] Values(double[] unknowns) => [.. unknowns[Offset..End].Select(value => IsLogarithmic ? Math.Exp(value) : value)];

    public Curve Curve(double[] unknowns) => new(Knots, Values(unknowns));

    /// <summary>The geometric mean of a logarithmic table.</summary>
    public double Typical(double[] unknowns) => Math.Exp(unknowns[Offset..End].Average());

    public void Fill(double[] unknowns, Func<double, double> valueAt)
    {
        for (int knot = 0; knot < Knots.Length; knot++)
            unknowns[Offset + knot] = IsLogarithmic ? Math.Log(valueAt(Knots[knot])) : valueAt(Knots[knot]);
    }
}
