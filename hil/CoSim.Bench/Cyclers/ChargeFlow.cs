namespace CoSim.Bench.Cyclers;

/// <summary>What passed between the rows of a log. The current says so, except across gaps, where the charge counter does.</summary>
/// <param name="MeanCurrent">Per row, the mean current since the row before.</param>
/// <param name="Gaps">The rows that follow a gap.</param>
/// <param name="NetDischarge">In C: the trapezoidal integral of the current, with the counter's figure across gaps.</param>
internal sealed record ChargeFlow(double[] MeanCurrent, IReadOnlySet<int> Gaps, double NetDischarge)
{
    // An interval this many times longer than those around it is a gap.
    private const double GapRatio = 5;

    // Charge below this share of all that flowed is not worth a word.
    private const double Negligible = 0.001;

    /// <summary>How long the first row's current had already flowed: some cyclers log their first row one interval into a step.</summary>
    public double LeadIn { get; private init; }

    public static ChargeFlow Find(double[] time, double[] current, double[] voltage, ChargeCounter? counter, Action<int, string> warn)
    {
        double Seconds(int row) => row > 0 && row < time.Length ? time[row] - time[row - 1] : 0;
        double Trapezoid(int row) => (current[row] + current[row - 1]) / 2 * Seconds(row);
        double Around(int row, int side) => Math.Max(Seconds(row + side), Seconds(row + (2 * side)));
        bool IsLong(int row) => time.Length > 4 && Seconds(row) > GapRatio * Math.Max(Around(row, -1), Around(row, 1));
        double usual = Enumerable.Range(1, time.Length - 1).Select(Seconds).Order().ElementAt((time.Length - 1) / 2);

        List<int> resets = [], unknown = [];
        double[]? counted = counter?.Increments(time, current, voltage, resets);
        double[] mean = [.. current];
        double throughput = Enumerable.Range(1, time.Length - 1).Sum(row => Math.Abs(Trapezoid(row))), net = 0, hidden = 0;
        double resolution = counted is null ? 0 : Resolution(counted, current, Trapezoid), worthy = Negligible * Swing(time, Trapezoid);
        SortedSet<int> gaps = [];
        for (int row = 1; row < time.Length; row++)
        {
            double seconds = Seconds(row), charge = Trapezoid(row), spread = Math.Abs(current[row] - current[row - 1]) / 2 * seconds;
            double excess = Math.Abs((counted?[row] ?? double.NaN) - charge), noticed = worthy + (4 * resolution);
            if (seconds > 1.5 * usual && excess > noticed && (excess > spread + noticed || IsLong(row)))
            {
                gaps.Add(row);
                hidden += counted![row] - charge;
                (charge, mean[row]) = (counted[row], counted[row] / seconds);
            }
            else if (spread > 10 * resolution && excess >= 0)
            {
                // The counter shows when, between two rows, the current changed.
                double since =
                    Math.Clamp(counted![row] / seconds, Math.Min(current[row], current[row - 1]), Math.Max(current[row], current[row - 1]));
                mean[row] = Math.Abs(since - current[row]) * seconds > Math.Max(0.2 * spread, 4 * resolution) ? since : current[row];
            }
            else if (double.IsNaN(excess) && Math.Abs(charge) > Negligible * throughput
                && (IsLong(row) || (seconds > 100 * usual && spread > 0.1 * Math.Abs(charge))))
            {
                unknown.Add(row);
            }

            net += charge;
        }

        if (resets.Count > 0)
            warn(resets[0], $"the charge counter starts again, and is continued{Repeats.Others(resets.Count)}");
        if (gaps.Count > 0)
        {
            warn(
                gaps.Min,
                $"the log has a gap of {new Quantity(Seconds(gaps.Min), "s")} before this row{Repeats.Others(gaps.Count)}; the charge "
                + $"counter is trusted, and adds {Quantity.FromSi(hidden, "Ah").ToString("G4")} of discharge in all");
        }

        if (unknown.Count > 0)
        {
            warn(
                unknown[0],
                $"the log has a gap of {new Quantity(Seconds(unknown[0]), "s")} before this row{Repeats.Others(unknown.Count)}, "
                + "and no charge counter says what flowed in it");
        }

        double leadIn = counted is null ? 0 : counter!.AtStart / Math.Abs(current[0]);
        return new ChargeFlow(mean, gaps, net) { LeadIn = leadIn <= 1.5 * Seconds(1) ? leadIn : 0 };
    }

    // The range of charge that the test covers.
    private static double Swing(double[] time, Func<int, double> trapezoid)
    {
        double charge = 0, least = 0, most = 0;
        for (int row = 1; row < time.Length; row++)
        {
            charge += trapezoid(row);
            (least, most) = (Math.Min(least, charge), Math.Max(most, charge));
        }

        return most - least;
    }

    // How far the counter strays from a steady current: its rounding and its noise.
    private static double Resolution(double[] counted, double[] current, Func<int, double> trapezoid)
    {
        double[] errors =
        [
            .. Enumerable.Range(1, counted.Length - 1)
                .Where(row => !double.IsNaN(counted[row]) && Math.Abs(current[row] - current[row - 1]) < 0.02 * Math.Abs(current[row]))
                .Select(row => Math.Abs(counted[row] - trapezoid(row)))
                .Order(),
        ];
        double smallestStep = counted.Where(step => Math.Abs(step) > 0).Select(Math.Abs).DefaultIfEmpty().Min();
        bool isCoarse = Enumerable.Range(1, counted.Length - 1).Count(row => counted[row] == 0 && trapezoid(row) != 0) > errors.Length / 2;
        return Math.Max(errors.Length > 0 ? errors[errors.Length * 9 / 10] : 0, isCoarse ? smallestStep : 0);
    }
}
