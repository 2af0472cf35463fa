using CoSim.Bench.Cyclers;
using MathNet.Numerics.Statistics;

namespace CoSim.Bench.Fitting;

/// <summary>
/// One test, condensed for fitting. After a change of current the voltage moves evenly on a logarithmic time scale, so rows
/// are averaged in groups that grow with the time since. Each group is worth the stretch of that scale, and of charge, that it
/// covers: a fit then does not depend on how fast the cycler happened to log.
/// </summary>
internal sealed class FitRun
{
    private const double LongestShareOfAge = 0.15;
    private const double LargestShareOfCharge = 0.002;
    private const double SteadyWithin = 0.03;
    private const double AgeOffset = 1;
    private const double WorthOfFullCharge = 300;

    private readonly List<Step> _steps = [];
    private double _discharged;
    private double _charged;

    public FitRun(CyclerLog log)
    {
        Log = log;
        double charge = 0, fullest = 0;
        foreach (CurrentStep step in log.Steps())
        {
            charge += step.Current * step.Seconds;
            (fullest, Span) = (Math.Min(fullest, charge), Math.Max(Span, charge));
            if (charge - fullest > Deepest.Charge)
                Deepest = (charge - fullest, fullest);
        }

        Span -= fullest;
        VoltageNoise = Math.Max(Noise(log.Voltage), 2e-5);
        RestCurrent = (5 * Noise(log.Current)) + (0.002 * log.Current.Max(Math.Abs));
        Condense();
        Steps = [.. _steps];
    }

    public CyclerLog Log { get; }

    public Step[] Steps { get; }

    /// <summary>The range of charge that the test covers, in C.</summary>
    public double Span { get; }

    /// <summary>The deepest discharge, and the net discharge at which it began.</summary>
    public (double Charge, double From) Deepest { get; }

    /// <summary>The standard deviation of one reading.</summary>
    public double VoltageNoise { get; }

    /// <summary>A current below this is a rest.</summary>
    public double RestCurrent { get; }

    /// <summary>The longest rest that followed a current.</summary>
    public double LongestRest { get; private set; }

    /// <summary>From second differences, which a smooth signal hardly has and its rare steps do not move the median of.</summary>
    private static double Noise(double[] values) => values.Length < 8
        ? 0
        : 1.21 * Enumerable.Range(1, values.Length - 2).Select(row => Math.Abs(values[row] - ((values[row - 1] + values[row + 1]) / 2)))
            .Median();

    private void Condense()
    {
        var group = new Group();
        double age = 0, steady = 0, level = 0;
        foreach (CurrentStep step in Log.Steps())
        {
            double size = Math.Max(Math.Abs(step.Current), Math.Abs(level)), change = Math.Abs(step.Current - level);
            bool changes = change > RestCurrent + (SteadyWithin * size);
            if (changes || !step.EndsAtRow || group.Seconds + step.Seconds > LongestShareOfAge * age
                || Math.Abs(group.Charge + (step.Current * step.Seconds)) > LargestShareOfCharge * Span)
            {
                Close(ref group);
            }

            if (changes)
                (age, steady, level) = (age * Math.Pow(Math.Max(0, 1 - (change / size)), 2), 0, step.Current);
            double worth = Math.Log(1 + (Math.Max(step.Seconds, 0.1 * AgeOffset) / (age + AgeOffset)))
                + (WorthOfFullCharge * Math.Abs(step.Current) * step.Seconds / Math.Max(Span, double.Epsilon));
            (age, steady) = (age + step.Seconds, steady + step.Seconds);
            if (Math.Abs(level) <= RestCurrent && _discharged + _charged > 0.001 * Span)
                LongestRest = Math.Max(LongestRest, steady);

            double temperature = Log.Temperature?[step.Row] ?? double.NaN;
            if (step.EndsAtRow)
                group.Add(step, Log.Voltage[step.Row], temperature, worth);
            else
                Add(new Step(step.Seconds, step.Current, temperature));
        }

        Close(ref group);
    }

    // The mean voltage is compared with the model at the mean time of its rows.
    private void Close(ref Group group)
    {
        if (group.Rows == 0)
            return;
        double middle = group.Times / group.Rows, temperature = group.Temperatures / group.Rows, current = group.Currents / group.Rows;
        double rest = group.Seconds - middle;
        var measured = new Step(middle, current, temperature) { Voltage = group.Voltages / group.Rows, Rows = group.Rows };
        Add(measured with { Worth = Math.Min(group.Worth, 1) });
        if (rest > 1e-9)
            Add(new Step(rest, (group.Charge - (current * middle)) / rest, temperature));
        group = default;
    }

    private void Add(Step step)
    {
        _discharged += Math.Max(step.Current, 0) * step.Seconds;
        _charged -= Math.Min(step.Current, 0) * step.Seconds;
        _steps.Add(step with { Discharged = _discharged, Charged = _charged });
    }

    /// <summary>A constant current, and what was measured at its end if <see cref="Rows"/> is above 0.</summary>
    public readonly record struct Step(double Seconds, double Current, double Temperature)
    {
        public double Voltage { get; init; }

        public int Rows { get; init; }

        /// <summary>How much of an independent look at the model's error the measurement is, up to 1.</summary>
        public double Worth { get; init; }

        /// <summary>The totals since the start, in C.</summary>
        public double Discharged { get; init; }

        public double Charged { get; init; }
    }

    private record struct Group(
        int Rows, double Seconds, double Charge, double Times, double Currents, double Voltages, double Temperatures, double Worth)
    {
        public void Add(CurrentStep step, double voltage, double temperature, double worth) => this = new Group(
            Rows + 1, Seconds + step.Seconds, Charge + (step.Current * step.Seconds), Times + Seconds + step.Seconds,
            Currents + step.Current, Voltages + voltage, Temperatures + temperature, Worth + worth);
    }
}
