using System.Runtime.CompilerServices;

namespace CoSim.Reporting.Signals;

/// <summary>
/// A series of any length in bounded memory. It keeps the lowest and the highest value of each stretch of rows, and the two
/// ends; when it is full, neighbouring stretches merge. No peak is ever lost or moved.
/// </summary>
/// <param name="mostStretches">An even number. A series of up to twice as many rows is kept whole.</param>
internal sealed class PeakTrace(int mostStretches)
{
    private Stretch[] _stretches = new Stretch[Math.Min(mostStretches, 256)];
    private int _count;
    private long _rows;
    private double _first;
    private double _last;

    public long RowsPerStretch { get; private set; } = 2;

    public bool IsThinned => RowsPerStretch > 2;

    /// <summary>Adds every <paramref name="stride"/>th value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, int stride = 1)
    {
        for (int index = 0; index < values.Length;)
        {
            if (_rows == _count * RowsPerStretch)
                Open(values[index]);
            Stretch stretch = _stretches[_count - 1];
            (long row, long end) = (_rows, _count * RowsPerStretch);
            for (; row < end && index < values.Length; row++, index += stride)
            {
                double value = values[index];
                if (value < stretch.Low)
                    (stretch.Low, stretch.LowRow) = (value, row);
                if (value > stretch.High)
                    (stretch.High, stretch.HighRow) = (value, row);
            }

            (_stretches[_count - 1], _rows, _last) = (stretch, row, values[index - stride]);
        }
    }

    /// <summary>What was kept, in order, without the inner points of level runs.</summary>
    public List<(long Row, double Value)> Points()
    {
        List<(long Row, double Value)> points = _rows == 0 ? [] : [(0, _first)];
        for (int index = 0; index < _count; index++)
        {
            Stretch stretch = _stretches[index];
            if (stretch.Low == stretch.High)
                (stretch.LowRow, stretch.HighRow) = (index * RowsPerStretch, Math.Min((index + 1) * RowsPerStretch, _rows) - 1);
            if (stretch.LowRow < stretch.HighRow)
                Keep(stretch.LowRow, stretch.Low);
            Keep(stretch.HighRow, stretch.High);
            Keep(stretch.LowRow, stretch.Low);
        }

        if (_rows > 0)
            Keep(_rows - 1, _last);
        return points;

        void Keep(long row, double value)
        {
            if (row <= points[^1].Row)
                return;
            if (points.Count >= 2 && points[^1].Value == value && points[^2].Value == value)
                points.RemoveAt(points.Count - 1);
            points.Add((row, value));
        }
    }

    private void Open(double value)
    {
        if (_rows == 0)
            _first = value;
        if (_count == mostStretches)
            Merge();
        else if (_count == _stretches.Length)
            Array.Resize(ref _stretches, Math.Min(4 * _count, mostStretches));
        _stretches[_count++] = new Stretch { Low = value, High = value, LowRow = _rows, HighRow = _rows };
    }

    private void Merge()
    {
        _count /= 2;
        RowsPerStretch *= 2;
        for (int index = 0; index < _count; index++)
        {
            (Stretch merged, Stretch later) = (_stretches[2 * index], _stretches[(2 * index) + 1]);
            if (later.Low < merged.Low)
                (merged.Low, merged.LowRow) = (later.Low, later.LowRow);
            if (later.High > merged.High)
                (merged.High, merged.HighRow) = (later.High, later.HighRow);
            _stretches[index] = merged;
        }
    }

    private struct Stretch
    {
        public double Low;
        public double High;
        public long LowRow;
        public long HighRow;
    }
}
