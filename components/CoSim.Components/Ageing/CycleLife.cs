namespace CoSim.Components.Ageing;

/// <summary>A Woehler curve: the number of cycles N that a store survives, over their depth d as a fraction of its capacity.</summary>
internal sealed class CycleLife
{
    private readonly Func<double, double> _cyclesAt;

    private CycleLife(Func<double, double> cyclesAt) => _cyclesAt = cyclesAt;

    /// <summary>
    /// Reads one of three forms: <c>N = cycles (d / depth)^-exponent</c>; a table of <c>depth</c> and <c>cycles</c>; or
    /// <c>N = sum of cycles exp(-decay d)</c> over <c>exponentials</c>.
    /// </summary>
    public static CycleLife Read(Settings curve)
    {
        curve.Allow("name", "description");
        (double Cycles, double Decay)[] terms =
        [
            .. curve.Groups("exponentials", "Or else the terms of N = sum of cycles * exp(-decay * depth).").Select(term => (
                term.Number("cycles", "1", "The term's value at zero depth.", Bounds.Positive),
                term.Number("decay", "1", "Per unit of depth: 100 times a rate per percent.", new(0, 500)))),
        ];
        double[] cycles =
            curve.Numbers("cycles", "1", "Cycles to the end of life, at each depth.", Bounds.Positive, isRequired: terms.Length == 0);
        double[] depths =
            curve.Numbers("depth", "%", "The depths of those cycles; 100 % by default.", Bounds.Efficiency, isRequired: false);
        double? exponent = curve.OptionalNumber(
            "exponent", "1", "For a single point: N goes with depth to the minus this; by default 1, and 0 for any depth.", new(0, 10));
        depths = depths.Length == 0 && cycles.Length == 1 ? [1] : depths;
        if (!curve.HasErrors && Objection(terms.Length > 0, cycles, depths, exponent) is { } objection)
            curve.Error(terms.Length > 0 ? "exponentials" : "cycles", objection);

        return curve.HasErrors ? new CycleLife(_ => 1)
            : terms.Length > 0 ? Exponentials(terms)
            : cycles.Length == 1 ? new CycleLife(depth => cycles[0] * Math.Pow(depth / depths[0], -(exponent ?? 1)))
            : Table(depths, cycles);
    }

    public double CyclesAt(double depth) => _cyclesAt(depth);

    private static string? Objection(bool hasTerms, double[] cycles, double[] depths, double? exponent)
    {
        if (hasTerms)
            return cycles.Length + depths.Length > 0 || exponent is not null ? "give these alone, without cycles, depth or exponent" : null;
        double[] byDepth = [.. depths.Zip(cycles).OrderBy(point => point.First).Select(point => point.Second)];
        return cycles.Length == 0 ? "give at least one number of cycles"
            : cycles.Length != depths.Length ? FormattableString.Invariant($"it has {cycles.Length} values and depth has {depths.Length}")
            : cycles.Length > 1 && exponent is not null ? "a table has no use for an exponent; give one point, or remove it"
            : depths.Distinct().Count() < depths.Length ? "each depth may be given only once"
            : !byDepth.SequenceEqual(byDepth.OrderDescending()) ? "deeper cycles cannot give a longer life; check the order"
            : null;
    }

    private static CycleLife Exponentials((double Cycles, double Decay)[] terms) => new(depth =>
    {
        double sum = 0;
        foreach ((double cycles, double decay) in terms)
            sum += cycles * Math.Exp(-decay * depth);
        return sum;
    });

    // Straight between the points on log-log axes, as data sheets draw it. The outer pieces go on beyond the ends.
    private static CycleLife Table(double[] depths, double[] cycles)
    {
        Array.Sort(depths, cycles);
        return new CycleLife(depth =>
        {
            int upper = 1;
            while (upper < depths.Length - 1 && depth > depths[upper])
                upper++;
            double slope = Math.Log(cycles[upper] / cycles[upper - 1]) / Math.Log(depths[upper] / depths[upper - 1]);
            return cycles[upper] * Math.Pow(depth / depths[upper], slope);
        });
    }
}
