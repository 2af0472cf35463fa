namespace CoSim.Components.Routes;

/// <summary>
/// Turns recorded elevations into a road's altitude. GPS noise of a metre from fix to fix would add up to hills that are not there,
/// so the samples are spaced evenly, cleared of spikes by a median and blurred by a Gaussian. An even slope passes unchanged.
/// </summary>
internal static class Elevation
{
    /// <summary>The Gaussian's standard deviation in m: it keeps 82 % of a hill 1 km long, and 1 % of a bump of 200 m.</summary>
    public const double DefaultSmoothing = 100;

    private const double Spacing = 10;
    private const int MedianReach = 2;

    public static double Climb(IReadOnlyList<double> altitudes) =>
        altitudes.Zip(altitudes.Skip(1), (before, after) => Math.Max(0, after - before)).Sum();

    /// <summary>
    /// Smooths altitude over position. A loop is made to end at the height where it began, since any difference is drift.
    /// </summary>
    public static Curve Smooth(Curve recorded, double length, double smoothing, bool isLoop)
    {
        int cells = (int)Math.Ceiling(length / Spacing);
        double width = length / cells;
        double[] positions = [.. Enumerable.Range(0, cells + 1).Select(index => index * width)];
        double[] heights = [.. positions.Select(position => recorded.At(position))];
        if (smoothing > 0)
            heights = Blur(WithoutSpikes(heights), smoothing / width);
        double drift = isLoop ? heights[^1] - heights[0] : 0;
        return new Curve(positions, [.. heights.Select((height, index) => height - (drift * index / cells))]);
    }

    private static double[] WithoutSpikes(double[] heights) =>
    [
        .. heights.Select((_, index) =>
        {
            int reach = Math.Min(MedianReach, Math.Min(index, heights.Length - 1 - index));
            return heights[(index - reach)..(index + reach + 1)].Order().ElementAt(reach);
        }),
    ];

    // A straight line is fitted under the Gaussian's weights, so that the ends, which see one side only, are not flattened.
    private static double[] Blur(double[] heights, double deviation)
    {
        int reach = (int)Math.Min(Math.Ceiling(3 * deviation), heights.Length);
        double[] weights = [.. Enumerable.Range(0, reach + 1).Select(offset => Math.Exp(-0.5 * Math.Pow(offset / deviation, 2)))];
        double[] blurred = new double[heights.Length];
        for (int index = 0; index < heights.Length; index++)
        {
            double sum = 0, sumX = 0, sumXx = 0, sumY = 0, sumXy = 0;
            for (int x = Math.Max(-reach, -index); x <= reach && index + x < heights.Length; x++)
            {
                double weight = weights[Math.Abs(x)], y = heights[index + x];
                (sum, sumX, sumXx) = (sum + weight, sumX + (weight * x), sumXx + (weight * x * x));
                (sumY, sumXy) = (sumY + (weight * y), sumXy + (weight * x * y));
            }

            double determinant = (sum * sumXx) - (sumX * sumX);
            blurred[index] = determinant > 1e-12 ? ((sumY * sumXx) - (sumX * sumXy)) / determinant : heights[index];
        }

        return blurred;
    }
}
