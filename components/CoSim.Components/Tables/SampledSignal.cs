using System.Runtime.CompilerServices;

namespace CoSim.Components.Tables;

/// <summary>
/// Values at times that do not fall, joined by straight lines or held until the next. Unlike a <see cref="Curve"/> it can jump,
/// where a time repeats. Outside its times it keeps the end values. It is immutable; callers keep a hint, from 0, that makes a
/// nearby look-up quick.
/// </summary>
internal sealed class SampledSignal
{
    // In order, from minus to plus infinity, and none of no length.
    private readonly Curve.Piece[] _pieces;

    public SampledSignal(double[] times, double[] values, bool holds = false)
    {
        List<Curve.Piece> pieces = new(times.Length + 1) { new(double.NegativeInfinity, times[0], times[0], values[0], 0, 0) };
        double area = 0;
        for (int index = 0; index + 1 < times.Length; index++)
        {
            double width = times[index + 1] - times[index], rise = holds ? 0 : values[index + 1] - values[index];
            if (width > 0)
                pieces.Add(new Curve.Piece(times[index], times[index + 1], times[index], values[index], rise / width, area));
            area += width * (values[index] + (rise / 2));
        }

        _pieces = [.. pieces, new(times[^1], double.PositiveInfinity, times[^1], values[^1], 0, area)];
    }

    public double At(double time)
    {
        int hint = 0;
        return At(time, ref hint);
    }

    /// <summary>At a jump, the value after it.</summary>
    public double At(double time, ref int hint) => PieceAt(time, ref hint).At(time);

    /// <summary>The integral from the first time.</summary>
    public double AreaTo(double time, ref int hint) => PieceAt(time, ref hint).AreaTo(time);

    public double Mean(double from, double to)
    {
        int hint = 0;
        return Mean(from, to, ref hint);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Mean(double from, double to, ref int hint)
    {
        // Within one piece no large areas are subtracted, so a held value comes out exactly.
        ref readonly Curve.Piece first = ref PieceAt(from, ref hint);
        return to <= first.End ? first.At((from + to) / 2) : (AreaTo(to, ref hint) - first.AreaTo(from)) / (to - from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Curve.Piece PieceAt(double time, ref int hint)
    {
        Curve.Piece[] pieces = _pieces;
        int index = hint;
        if (time >= pieces[index].End)
            index++;
        if (!(time >= pieces[index].Start && time < pieces[index].End))
            index = Search(time);
        return ref pieces[hint = index];
    }

    private int Search(double time)
    {
        int index = 0;
        for (int last = _pieces.Length - 1; index < last;)
        {
            int middle = (index + last) >>> 1;
            (index, last) = _pieces[middle].End <= time ? (middle + 1, last) : (index, middle);
        }

        return index;
    }
}
