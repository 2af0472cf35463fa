namespace CoSim.Hil.RealTime;

/// <summary>Percentiles of durations in fixed memory. Bins are 2 % wide from 1 us up, and a percentile is its bin's upper edge.</summary>
internal sealed class DurationHistogram
{
    private const double Smallest = 1e-6;
    private const double Growth = 1.02;
    private readonly long[] _counts = new long[1200];

    public long Count { get; private set; }

    public double Max { get; private set; }

    public void Add(double seconds)
    {
        _counts[seconds <= Smallest ? 0 : (int)Math.Min(Math.Ceiling(Math.Log(seconds / Smallest, Growth)), _counts.Length - 1)]++;
        Count++;
        Max = Math.Max(Max, seconds);
    }

    /// <summary>The duration that <paramref name="share"/> (0 to 1) of all did not exceed.</summary>
    public double Percentile(double share)
    {
        long seen = 0;
        for (int bin = 0; bin < _counts.Length - 1; bin++)
        {
            if ((seen += _counts[bin]) >= share * Count)
                return Math.Min(Smallest * Math.Pow(Growth, bin), Max);
        }

        return Max;
    }
}
