namespace CoSim.Bench.Cyclers;

/// <summary>
/// A cycler's own count of charge, in C: one counter with either sign or none, or one for each direction. Any of them may go
/// back to zero at a step or a cycle.
/// </summary>
/// <param name="first">The one counter, or that of discharge.</param>
/// <param name="charged">The counter of charge, where there are two.</param>
internal sealed class ChargeCounter(double[] first, double[]? charged)
{
    // A counter that disagrees with the current by more than this share counts something else, or in another unit.
    private const double MostMismatch = 0.2;

    /// <summary>Per row +1 where only the discharge counter rose and -1 where only the other did; null for a single counter.</summary>
    public int[]? Directions() => charged is null
        ? null
        : [0, .. Enumerable.Range(1, first.Length - 1).Select(row => (Rise(first, row) > 0 ? 1 : 0) - (Rise(charged, row) > 0 ? 1 : 0))];

    /// <summary>What had been counted by the first row.</summary>
    public double AtStart => Math.Abs(first[0]) + Math.Abs(charged?[0] ?? 0);

    /// <summary>The discharge between each row and the one before, NaN where the counter was reset; null if it is of no use.</summary>
    public double[]? Increments(double[] time, double[] current, double[] voltage, List<int> resets)
    {
        double Expected(int row) => (current[row] + current[row - 1]) / 2 * (time[row] - time[row - 1]);
        double Direction(int row) => Expected(row) != 0 ? Math.Sign(Expected(row)) : Math.Sign(voltage[row - 1] - voltage[row]);
        Func<int, double>[] readings = charged is not null
            ? [row => Math.Abs(first[row]) - Math.Abs(first[row - 1]) - Math.Abs(charged[row]) + Math.Abs(charged[row - 1])]
            : [row => Rise(first, row), row => -Rise(first, row), row => Direction(row) * Rise(first, row)];

        bool IsReset(double[] counter, int row, double reading)
        {
            double reach = 1.1 * Math.Max(Math.Abs(current[row]), Math.Abs(current[row - 1])) * (time[row] - time[row - 1]);
            double before = Math.Abs(counter[row - 1]), now = Math.Abs(counter[row]);
            return now < before && now <= reach + (0.001 * before) && Math.Abs(reading - Expected(row)) > Math.Min(reach, before / 2);
        }

        (double[]? best, double least) = (null, MostMismatch);
        foreach (Func<int, double> read in readings)
        {
            double[] increments = new double[first.Length];
            double counted = 0, flowed = 0;
            for (int row = 1; row < increments.Length; row++)
            {
                double reading = read(row);
                bool isReset = IsReset(first, row, reading) || (charged is not null && IsReset(charged, row, reading));
                increments[row] = isReset ? double.NaN : reading;
                if (!isReset && current[row] * current[row - 1] > 0)
                    (counted, flowed) = (counted + (Math.Sign(current[row]) * reading), flowed + Math.Abs(Expected(row)));
            }

            // Of two readings that fit equally, the signed one comes first and stays.
            if (Math.Abs((counted / flowed) - 1) is var mismatch && mismatch < least - 1e-6)
                (best, least) = (increments, mismatch);
        }

        resets.AddRange(Enumerable.Range(0, best?.Length ?? 0).Where(row => double.IsNaN(best![row])));
        return best;
    }

    private static double Rise(double[] counter, int row) => counter[row] - counter[row - 1];
}
