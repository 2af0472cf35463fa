namespace CoSim.Bench.Fitting;

/// <summary>What a state of charge of 0 and of 1 mean, and the range that the tests cover.</summary>
/// <param name="Capacity">In C.</param>
/// <param name="Full">The net discharge, on the common scale of the tests, at a state of charge of 1.</param>
/// <param name="Lowest">The lowest state of charge in any test.</param>
/// <param name="Highest">The highest.</param>
internal sealed record SocScale(double Capacity, double Full, double Lowest, double Highest)
{
    private static readonly double[] s_resistanceKnots = [0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

    public double[] ResistanceKnots => Within(s_resistanceKnots, 0.015);

    /// <summary>Every 2.5 %, and every 1 % where the curve bends toward its ends.</summary>
    public double[] VoltageKnots =>
        Within(
            Enumerable.Range(-100, 401).Where(half => half is < 20 or > 190 ? half % 2 == 0 : half % 5 == 0).Select(half => half / 200.0),
            0.005);

    /// <summary>
    /// The capacity is the deepest discharge in any one test, as a lab would quote it, and full is where that began. Where the tests
    /// together cover much more, it is their whole range.
    /// </summary>
    /// <param name="data">The tests.</param>
    /// <param name="options">What the user knows.</param>
    /// <param name="chargeAt">The net discharge on the common scale after a step of a test.</param>
    /// <exception cref="InputException">The options contradict the tests.</exception>
    public static SocScale Find(FitData data, FitOptions options, Func<int, FitRun.Step, double> chargeAt)
    {
        double[] charges = [.. data.Runs.SelectMany((run, index) => run.Steps.Prepend(default).Select(step => chargeAt(index, step)))];
        (double fullest, double emptiest) = (charges.Min(), charges.Max());
        FitRun deepest = data.Runs.MaxBy(run => run.Deepest.Charge)!;
        (double capacity, double full) = (emptiest - fullest, fullest);
        if (deepest.Deepest.Charge > 0.9 * capacity)
        {
            FitRun.Step top = deepest.Steps.Prepend(default).MinBy(step => Math.Abs(step.Discharged - step.Charged - deepest.Deepest.From));
            full = chargeAt(Array.IndexOf(data.Runs, deepest), top);
            capacity = Math.Min(deepest.Deepest.Charge, emptiest - full);
        }

        capacity = options.Capacity ?? capacity;
        if (options.InitialSoc is { } soc)
        {
            // Without a capacity, the end of the range that lies farther from the start is taken as empty or full.
            double start = chargeAt(data.First, default);
            capacity = options.Capacity ?? Math.Max(soc > 0 ? (emptiest - start) / soc : 0, soc < 1 ? (start - fullest) / (1 - soc) : 0);
            full = start - ((1 - soc) * capacity);
        }

        var scale = new SocScale(capacity, full, 1 - ((emptiest - full) / capacity), 1 - ((fullest - full) / capacity));
        return scale is { Lowest: > -0.3, Highest: < 1.3 } ? scale : throw new InputException(
            new SourceLocation(null) { Option = options.Capacity is null ? "--initial-soc" : "--capacity" },
            $"the tests cover {Quantity.FromSi(emptiest - fullest, "Ah")}, which would take the cell far past empty or full");
    }

    public double SocAt(double charge) => 1 - ((charge - Full) / Capacity);

    public double ChargeAt(double soc) => Full + ((1 - soc) * Capacity);

    private double[] Within(IEnumerable<double> knots, double margin) =>
        [Lowest, .. knots.Where(knot => knot > Lowest + margin && knot < Highest - margin), Highest];
}
