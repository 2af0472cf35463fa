using CoSim.Components.Tables;

namespace CoSim.Components.Loads;

/// <summary>Powers that each hold between two edges, repeated before the first edge and after the last. It is immutable.</summary>
internal sealed class RepeatingPower
{
    private readonly SampledSignal _signal;
    private readonly double _first;

    /// <param name="edges">Times in s that do not fall; one more than there are powers.</param>
    /// <param name="powers">In W.</param>
    public RepeatingPower(double[] edges, double[] powers)
    {
        _signal = new SampledSignal(edges, [.. powers, powers[^1]], holds: true);
        (_first, Period) = (edges[0], edges[^1] - edges[0]);
        MeanPower = _signal.Mean(edges[0], edges[^1]);
    }

    public double Period { get; }

    public double MeanPower { get; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Powers that share a period equally, from time 0.</summary>
    public static RepeatingPower Even(double[] powers, double period) =>
        new([.. Enumerable.Range(0, powers.Length + 1).Select(index => index * period / powers.Length)], powers);

    /// <summary>The energy between two moments. The caller keeps <paramref name="hint"/>, from 0.</summary>
    public double Energy(double from, double to, ref int hint)
    {
        double shift = Math.Floor((from - _first) / Period) * Period, end = _first + Period;
        (from, to) = (from - shift, to - shift);
        double energy = _signal.Mean(from, Math.Min(to, end), ref hint) * (Math.Min(to, end) - from);
        if (to <= end)
            return energy;
        double periods = Math.Floor((to - end) / Period);
        return energy + (periods * Period * MeanPower) + _signal.AreaTo(to - ((periods + 1) * Period), ref hint);
    }
}
