using CoSim.Bench.Cyclers;
using MathNet.Numerics.Statistics;

namespace CoSim.Bench.Fitting;

/// <summary>All tests of one fit, and what they can and cannot show.</summary>
internal sealed class FitData
{
    private const double LeastTemperatureRange = 5;
    private const int FewestRows = 10;

    /// <exception cref="InputException">A test is too short or has no current, or the tests are not of one cell.</exception>
    public FitData(IReadOnlyList<CyclerLog> logs)
    {
        FitRun[] given = [.. logs.Select(log => new FitRun(log))];
        foreach (CyclerLog log in given.Where(run => !(run.Span > 0) || run.Log.Count < FewestRows).Select(run => run.Log))
        {
            throw Refusal(
                log, log.Count < FewestRows ? "the test has too few rows for a fit" : "no charge flows in this test; leave it out");
        }

        double lowestTop = logs.Min(log => log.Voltage.Max());
        foreach (CyclerLog log in logs.Where(log => log.Voltage.Max() > 2.5 * lowestTop || log.Voltage.Max() <= 0))
        {
            throw Refusal(
                log, $"its voltage reaches {new Quantity(log.Voltage.Max(), "V")}, which does not suit one cell with the other tests");
        }

        foreach (FitRun run in given.Where(RisesWithDischarge))
            throw Refusal(run.Log, "the voltage rises with discharge current; see 'cosim inspect', and set the sign with --positive");

        // A current sensor's offset matters least where the current is largest, so that test is the measure of charge.
        double widest = given.Max(run => run.Span);
        FitRun[] sorted =
            [.. given.OrderByDescending(run => run.Span).ThenBy(run => run.Log.Duration).ThenBy(run => run.Log.Voltage.Sum())];
        FitRun reference = sorted.Where(run => run.Span >= widest / 2).MaxBy(TypicalCurrent)!;
        Runs = [reference, .. sorted.Where(run => run != reference)];
        First = Array.IndexOf(Runs, given[0]);

        double[] delays = [.. Runs.SelectMany(run => Changes(run).Select(change => change.Seconds)).Where(seconds => seconds > 0)];
        double rest = Runs.Max(run => run.LongestRest), duration = Runs.Max(run => run.Log.Duration);
        ShortestTime = 0.5 * (delays.Length > 0 ? delays.Quantile(0.25) : Runs.Min(run => run.Log.Duration / run.Log.Count));

        // A pair must be seen to relax, or it cannot be told from the open-circuit voltage.
        LongestTime = Math.Max(Math.Max(rest / 2, Math.Min(duration / 20, 300)), 10 * ShortestTime);
        Resistance = FirstResistance();
        if (Runs.All(run => run.Log.Temperature is not null))
            Temperatures = (Runs.Min(run => run.Log.Temperature!.Min()), Runs.Max(run => run.Log.Temperature!.Max()));
    }

    /// <summary>In an order that does not depend on the user's. The first is the measure of charge for the others.</summary>
    public FitRun[] Runs { get; }

    /// <summary>The index of the test that the user named first.</summary>
    public int First { get; }

    /// <summary>The range of time constants that the tests can show, in s.</summary>
    public double ShortestTime { get; }

    public double LongestTime { get; }

    /// <summary>A first estimate, from the jumps of voltage where the current changes.</summary>
    public double Resistance { get; }

    /// <summary>Null unless every test has temperatures.</summary>
    public (double Low, double High)? Temperatures { get; }

    public bool ShowsTemperature => Temperatures is var (low, high) && high - low > LeastTemperatureRange;

    /// <summary>True when each direction has steps of current that are not dwarfed by the other's.</summary>
    public bool ShowsChargeResistance => LargestCurrent(-1) > 0.15 * LargestCurrent(1) && LargestCurrent(1) > 0.15 * LargestCurrent(-1)
        && Runs.Sum(run => Changes(run).Count()) >= 6;

    /// <summary>True when a fair share of the charge went each way.</summary>
    public bool ShowsHysteresis =>
        Math.Min(Runs.Sum(run => run.Steps[^1].Charged), Runs.Sum(run => run.Steps[^1].Discharged)) > 0.05 * Runs.Max(run => run.Span);

    /// <param name="direction">+1 for discharge, -1 for charge.</param>
    public double LargestCurrent(int direction) => Math.Max(0, Runs.Max(run => run.Log.Current.Max(current => direction * current)));

    private static InputException Refusal(CyclerLog log, string message) => new(new SourceLocation(log.Path), message);

    private static bool RisesWithDischarge(FitRun run) =>
        Changes(run).Sum(change => change.Current * change.Voltage) > 0.8 * Changes(run)
            .Sum(change => Math.Abs(change.Current * change.Voltage))
        && Changes(run).Any(change => Math.Abs(change.Voltage) > 10 * run.VoltageNoise);

    private static double TypicalCurrent(FitRun run) =>
        run.Steps.Sum(step => step.Current * step.Current * step.Seconds) / (run.Steps[^1].Discharged + run.Steps[^1].Charged);

    // Each change of current, with the jump of voltage and the time to the first later row.
    private static IEnumerable<(double Current, double Voltage, double Seconds)> Changes(FitRun run)
    {
        CyclerLog log = run.Log;
        for (int row = 1; row + 1 < log.Count; row++)
        {
            double change = log.Current[row] - log.Current[row - 1];
            if (Math.Abs(change) > (3 * run.RestCurrent) + (0.2 * Math.Abs(log.Current[row])))
                yield return (change, log.Voltage[row] - log.Voltage[row - 1], log.Time[row + 1] - log.Time[row]);
        }
    }

    private double FirstResistance()
    {
        (double Current, double Voltage, double Seconds)[] changes = [.. Runs.SelectMany(Changes)];
        double slope = -changes.Sum(change => change.Current * change.Voltage) / changes.Sum(change => change.Current * change.Current);

        // Without a change, start from a drop of 1 % at the largest current.
        return slope > 0 ? slope : 0.01 * Runs[0].Log.Voltage.Max() / Math.Max(LargestCurrent(1), LargestCurrent(-1));
    }
}
