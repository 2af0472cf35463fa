namespace CoSim.Bench.Cyclers;

/// <summary>A test of one cell or pack, in SI. Positive current is discharge, and times start at 0 and never fall.</summary>
/// <param name="Path">The file.</param>
/// <param name="Time">Per row.</param>
/// <param name="Current">Per row.</param>
/// <param name="Voltage">Per row.</param>
/// <param name="Flow">What passed between the rows.</param>
internal sealed record CyclerLog(string Path, double[] Time, double[] Current, double[] Voltage, ChargeFlow Flow)
{
    public double[]? Temperature { get; init; }

    /// <summary>How the file was understood, as labels and sentences.</summary>
    public IReadOnlyList<(string Label, string Text)> Notes { get; init; } = [];

    public IReadOnlyList<InputProblem> Warnings { get; init; } = [];

    public int Count => Time.Length;

    public double Duration => Time[^1];

    /// <summary>
    /// The test as steps of constant current, some of no length. A row's current is taken to have flowed since the row before,
    /// as cyclers log it, unless the charge counter says otherwise.
    /// </summary>
    public IEnumerable<CurrentStep> Steps()
    {
        for (int row = 0; row < Count; row++)
        {
            double seconds = row == 0 ? Flow.LeadIn : Time[row] - Time[row - 1], mean = Flow.MeanCurrent[row];
            if (mean != Current[row])
            {
                // What a gap hides is put in its first half, so that the cell meets the next row under that row's current.
                bool isGap = Flow.Gaps.Contains(row);
                yield return new CurrentStep(isGap ? seconds / 2 : seconds, isGap ? (2 * mean) - Current[row] : mean, row, false);
                seconds = isGap ? seconds / 2 : 0;
            }

            yield return new CurrentStep(seconds, Current[row], row, true);
        }
    }
}

/// <summary>A current held for a time on the way to a row; the row was measured at its end when <paramref name="EndsAtRow"/>.</summary>
internal readonly record struct CurrentStep(double Seconds, double Current, int Row, bool EndsAtRow);
