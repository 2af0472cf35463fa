namespace CoSim.Components.Ageing;

/// <summary>Takes the cycles that a <see cref="Rainflow"/> finds.</summary>
internal interface ICycleSink
{
    /// <param name="range">From peak to valley.</param>
    /// <param name="count">1 for a cycle, 0.5 for a half cycle.</param>
    void Count(double range, double count);
}

/// <summary>
/// Rainflow counting as the values arrive, by the three-point rule of ASTM E1049-85. Only the reversals that no cycle has closed yet are
/// kept. A turn counts as a reversal once the signal has come back from it by more than the threshold.
/// </summary>
/// <param name="threshold">Ranges up to it are noise.</param>
/// <param name="isRepeating">
/// True for one period of a history that repeats (section 5.4.5), in which every cycle closes; else open ranges are half cycles (5.4.4).
/// </param>
internal sealed class Rainflow(double threshold, bool isRepeating = false)
{
    private double[] _reversals = new double[32];
    private int _count;

    // The furthest value since the last reversal, and the way there: +1, -1, or 0 before the signal has moved.
    private double _extreme;
    private int _direction;
    private double _lowest;
    private bool _hasStarted;

    public void Add(double value, ICycleSink sink)
    {
        double advance = (value - _extreme) * _direction;
        if (_direction == 0)
        {
            Begin(value);
        }
        else if (advance > 0)
        {
            _extreme = value;
        }
        else if (-advance > threshold)
        {
            Push(_extreme, sink);
            (_extreme, _direction) = (value, -_direction);
        }
    }

    /// <summary>Counts what is still open, as if the history ended here. Counting can go on afterwards, as if it had not.</summary>
    public void CountOpen(ICycleSink sink)
    {
        if (_direction == 0)
            return;
        var rest = new Rainflow(threshold, isRepeating) { _reversals = [.. _reversals], _count = _count };
        rest.Push(_extreme, sink);
        ReadOnlySpan<double> open = rest._reversals.AsSpan(0, rest._count);
        if (isRepeating)
        {
            CountRepeated(open, sink);
            return;
        }

        for (int index = 1; index < open.Length; index++)
            sink.Count(Math.Abs(open[index] - open[index - 1]), 0.5);
    }

    public void ExchangeState(StateArchive state)
    {
        state.Array(ref _reversals);
        state.Value(ref _count);
        state.Value(ref _extreme);
        state.Value(ref _direction);
        state.Value(ref _lowest);
        state.Value(ref _hasStarted);
    }

    // Going once round from the highest peak, every range closes, so its two halves add up to a cycle.
    private void CountRepeated(ReadOnlySpan<double> open, ICycleSink sink)
    {
        int highest = 0;
        for (int index = 1; index < open.Length; index++)
            highest = open[index] > open[highest] ? index : highest;
        var round = new Rainflow(threshold);
        for (int index = 0; index <= open.Length; index++)
            round.Add(open[(highest + index) % open.Length], sink);
        round.CountOpen(sink);
    }

    // Until the signal spans more than the threshold, either of its extremes may turn out to be the start.
    private void Begin(double value)
    {
        (_lowest, _extreme) = _hasStarted ? (Math.Min(_lowest, value), Math.Max(_extreme, value)) : (value, value);
        _hasStarted = true;
        if (_extreme - _lowest <= threshold)
            return;
        _direction = value == _extreme ? 1 : -1;
        _reversals[_count++] = _direction > 0 ? _lowest : _extreme;
        _extreme = value;
    }

    private void Push(double reversal, ICycleSink sink)
    {
        if (_count == _reversals.Length)
            Array.Resize(ref _reversals, 2 * _count);
        double[] points = _reversals;
        points[_count++] = reversal;
        while (_count >= 3 && Math.Abs(points[_count - 2] - points[_count - 3]) is var range
            && Math.Abs(reversal - points[_count - 2]) >= range)
        {
            if (_count == 3 && !isRepeating)
            {
                sink.Count(range, 0.5);
                (points[0], points[1], _count) = (points[1], points[2], 2);
            }
            else if (_count > 3 && Math.Abs(points[_count - 3] - points[_count - 4]) >= range)
            {
                sink.Count(range, 1);
                _count -= 2;
                points[_count - 1] = reversal;
            }
            else
            {
                // In a repeating history, a range that grows out of the start closes only in the next period.
                break;
            }
        }
    }
}
