using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace CoSim.Bench.Fitting;

/// <summary>
/// The starting point of a fit. Each test's voltage, less its resistive drop, is a rough open-circuit curve over charge; sliding
/// these over each other shows where each test began. Charge is net discharge in C from the start of the first test.
/// </summary>
internal sealed class Alignment
{
    private const int Bins = 50;
    private const int Trials = 600;

    private readonly List<(double Charge, double Voltage)> _points = [];

    public Alignment(FitData data)
    {
        Starts = new double[data.Runs.Length];
        _points.AddRange(RoughCurve(data.Runs[0], data.Resistance));
        Voltage = Pool();
        for (int index = 1; index < Starts.Length; index++)
        {
            (double Charge, double Voltage)[] own = RoughCurve(data.Runs[index], data.Resistance);
            double start = Starts[index] = Slide(own);
            _points.AddRange(own.Select(point => (point.Charge + start, point.Voltage)));
            Voltage = Pool();
        }
    }

    public double[] Starts { get; }

    public Curve Voltage { get; private set; }

    /// <summary>True for a straight line that falls by about half or more, as no battery's does.</summary>
    public bool LooksLikeCapacitor
    {
        get
        {
            (double[] charges, double[] voltages) = ([.. Voltage.X], [.. Voltage.Y]);
            double fall = voltages[0] - voltages[^1];
            if (charges.Length < 3 || fall < 0.43 * voltages[0])
                return false;
            (double intercept, double slope) = Fit.Line(charges, voltages);
            return charges.Zip(voltages, (charge, voltage) => voltage - intercept - (slope * charge)).RootMeanSquare() < 0.025 * fall;
        }
    }

    /// <summary>The nearest values that never fall, by pooling adjacent violators.</summary>
    public static double[] Rising(IEnumerable<double> values)
    {
        List<(double Mean, int Count)> pools = [];
        foreach (double value in values)
        {
            (double mean, int count) = (value, 1);
            for (; pools.Count > 0 && pools[^1].Mean > mean; pools.RemoveAt(pools.Count - 1))
            {
                (mean, count) =
                    (((mean * count) + (pools[^1].Mean * pools[^1].Count)) / (count + pools[^1].Count), count + pools[^1].Count);
            }

            pools.Add((mean, count));
        }

        return [.. pools.SelectMany(pool => Enumerable.Repeat(pool.Mean, pool.Count))];
    }

    private static (double Charge, double Voltage)[] RoughCurve(FitRun run, double resistance) => InBins(
        [.. run.Steps.Where(step => step.Rows > 0).Select(
            step => (step.Discharged - step.Charged, step.Voltage + (resistance * step.Current)))]);

    private static (double Charge, double Voltage)[] InBins(IReadOnlyList<(double Charge, double Voltage)> points)
    {
        double least = points.Min(point => point.Charge), width = (points.Max(point => point.Charge) - least) / Bins;
        return
        [
            .. points.GroupBy(point => width > 0 ? (int)Math.Round((point.Charge - least) / width) : 0).OrderBy(bin => bin.Key)
                .Select(bin => (bin.Average(point => point.Charge), bin.Select(point => point.Voltage).Median())),
        ];
    }

    private Curve Pool()
    {
        (double Charge, double Voltage)[] bins = InBins(_points);
        return new Curve([.. bins.Select(bin => bin.Charge)], [.. Rising(bins.Select(bin => -bin.Voltage)).Select(value => -value)]);
    }

    private double Slide((double Charge, double Voltage)[] own)
    {
        (double first, double last) = (Voltage.X[0], Voltage.X[^1]);
        double slope = last > first ? (Voltage.Y[^1] - Voltage.Y[0]) / (last - first) : 0;
        double Mismatch(double start) => own.Sum(point => Math.Abs(
            Voltage.At(point.Charge + start)
                + (slope * (point.Charge + start - Math.Clamp(point.Charge + start, first, last))) - point.Voltage));

        // A test may also lie wholly beyond the others.
        double reach = last - first;
        return Generate.LinearSpaced(Trials, first - own[^1].Charge - reach, last - own[0].Charge + reach).MinBy(Mismatch);
    }
}
