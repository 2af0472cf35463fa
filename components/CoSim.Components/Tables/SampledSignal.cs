namespace CoSim.Components.Tables;

/// <summary>
/// Values at times that do not fall, joined by straight lines or held until the next. A repeated time is a jump. Outside its
/// times it keeps the end values. It is immutable; callers keep a hint, from 0, that makes a nearby look-up quick.
/// </summary>
internal sealed class SampledSignal
{
    private readonly double[] _times;
    private readonly double[] _values;
    private readonly double[] _areas;
    private readonly bool _holds;

    public SampledSignal(double[] times, double[] values, bool holds = false)
    {
        (_times, _values, _holds) = (times, values, holds);
        _areas = new double[times.Length];
        for (int index = 1; index < times.Length; index++)
            _areas[index] = _areas[index - 1] + ((times[index] - times[index - 1]) * (holds ? values[index - 1] : (values[index - 1] + values[index]) / 2));
    }

    public double At(double time)
    {
        int hint = 0;
        return At(time, ref hint);
    }

    /// <summary>At a jump, the value after it.</summary>
    public double At(double time, ref int hint) => ValueIn(Locate(time, ref hint), time);

    /// <summary>The integral from the first time.</summary>
    public double AreaTo(double time, ref int hint)
    {
        int next = Locate(time, ref hint), last = Math.Max(next - 1, 0);
        return _areas[last] + ((time - _times[last]) * (_values[last] + ValueIn(next, time)) / 2);
    }

    public double Mean(double from, double to)
    {
        int hint = 0;
        return Mean(from, to, ref hint);
    }

    public double Mean(double from, double to, ref int hint)
    {
        // Within one piece no large areas are subtracted, so a held value comes out exactly.
        int next = Locate(from, ref hint);
        if (next == _times.Length || to <= _times[next])
            return ValueIn(next, (from + to) / 2);
        double before = AreaTo(from, ref hint);
        return (AreaTo(to, ref hint) - before) / (to - from);
    }

    private double ValueIn(int next, double time) =>
        next == 0 ? _values[0]
        : _holds || next == _times.Length ? _values[next - 1]
        : _values[next - 1] + ((_values[next] - _values[next - 1]) * ((time - _times[next - 1]) / (_times[next] - _times[next - 1])));

    // The number of samples at or before the time.
    private int Locate(double time, ref int hint)
    {
        double[] times = _times;
        int next = hint;
        if (next < times.Length && times[next] <= time)
            next++;
        if ((next > 0 && times[next - 1] > time) || (next < times.Length && times[next] <= time))
        {
            next = 0;
            for (int end = times.Length; next < end;)
            {
                int middle = (next + end) >>> 1;
                (next, end) = times[middle] <= time ? (middle + 1, end) : (next, middle);
            }
        }

        return hint = next;
    }
}
