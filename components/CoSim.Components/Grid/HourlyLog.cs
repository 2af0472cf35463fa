namespace CoSim.Components.Grid;

/// <summary>The mean of some signals in each hour of the year, for figures. Further years are averaged into the first.</summary>
internal sealed class HourlyLog(Variable[] signals)
{
    public const int Hours = 24 * SimCalendar.DaysPerYear;
    private const long TicksPerHour = 3600 * SimTime.TicksPerSecond;
    private readonly double[] _seconds = new double[Hours];
    private readonly double[] _sums = new double[Hours * signals.Length];

    public void Add(in StepInterval step)
    {
        for (long from = step.Start.Ticks; from < step.End.Ticks;)
        {
            long hour = (from / TicksPerHour) - (from % TicksPerHour < 0 ? 1 : 0);
            long to = Math.Min((hour + 1) * TicksPerHour, step.End.Ticks);
            int row = (int)(((hour % Hours) + Hours) % Hours);
            double seconds = new SimTime(to - from).Seconds;
            _seconds[row] += seconds;
            for (int index = 0; index < signals.Length; index++)
                _sums[(row * signals.Length) + index] += signals[index].Value * seconds;
            from = to;
        }
    }

    /// <summary>The hourly means of the signal with this name; NaN for hours that the run did not reach.</summary>
    public double[] Means(string name)
    {
        int index = Array.FindIndex(signals, signal => signal.Name == name);
        return [.. _seconds.Select((seconds, row) => _sums[(row * signals.Length) + index] / seconds)];
    }
}
