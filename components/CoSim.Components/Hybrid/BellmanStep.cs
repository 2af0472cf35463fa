using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CoSim.Components.Hybrid;

/// <summary>
/// The hot loop of the optimal plan: for every level, <c>J(soc) = min over controls of fuel + J_next(soc')</c>. A control that passes the
/// pack's power or ends below the next lowest level is left out, so no penalty is ever interpolated. All paths give the same bits.
/// </summary>
internal sealed class BellmanStep
{
    private const int MostLanes = 8;

    private readonly PackPoint[] _points;

    // The points again, as one row per field; and the next costs with their slopes, padded by MostLanes on both sides.
    private readonly double[] _soc, _voltage, _fourR, _socPerVolt, _mostPower, _leastPower;
    private readonly double[] _next, _slopes, _best, _positions;
    private readonly double[] _shifts = new double[MostLanes];

    public BellmanStep(int levels, int controls)
    {
        (_points, _positions) = (new PackPoint[levels], new double[controls * MostLanes]);
        double[] Row() => new double[levels + (2 * MostLanes)];
        (_soc, _voltage, _fourR, _socPerVolt, _mostPower, _leastPower) = (Row(), Row(), Row(), Row(), Row(), Row());
        (_next, _slopes, _best) = (Row(), Row(), Row());

        // No control is feasible in the lanes beyond the last level.
        Array.Fill(_mostPower, double.NegativeInfinity);
    }

    /// <summary>The least cost from one point, and the control that has it; -1 when none is feasible.</summary>
    public static (double Cost, int Control) Best(
        in PackPoint point, ReadOnlySpan<double> powers, ReadOnlySpan<double> fuels, in CostToGo next)
    {
        (double best, int chosen) = (double.PositiveInfinity, -1);
        for (int control = 0; control < powers.Length; control++)
        {
            if (powers[control] > point.MostPower)
                continue;
            double soc = point.NextSoc(powers[control]);
            if (soc >= next.Lowest && fuels[control] + next.At(soc) is var cost && cost < best)
                (best, chosen) = (cost, control);
        }

        return (best, chosen);
    }

    public void SetLevel(int level, in PackPoint point)
    {
        _points[level] = point;
        (_soc[level], _voltage[level], _fourR[level], _socPerVolt[level], _mostPower[level], _leastPower[level]) = point;
    }

    /// <summary>Fills <paramref name="costs"/> from each control's pack power and fuel energy, one level at a time.</summary>
    public void Scalar(ReadOnlySpan<double> powers, ReadOnlySpan<double> fuels, in CostToGo next, Span<double> costs)
    {
        for (int level = 0; level < costs.Length; level++)
            costs[level] = Best(_points[level], powers, fuels, next).Cost;
    }

    /// <summary>As <see cref="Scalar"/>, for as many levels at a time as the vectors hold.</summary>
    public void Vectorised<T>(ReadOnlySpan<double> powers, ReadOnlySpan<double> fuels, in CostToGo next, Span<double> costs)
        where T : unmanaged, ILanes<T>
    {
        Pad(next.Values);
        Span<T> positions = MemoryMarshal.Cast<double, T>(_positions.AsSpan())[..powers.Length];
        for (int level = 0; level < costs.Length; level += T.Count)
        {
            // Two short loops run faster than one: the processor overlaps more rounds of each.
            FindPositions(level, powers, next, positions);
            LeastCost(positions, fuels).Store(ref _best[level]);
        }

        _best.AsSpan(0, costs.Length).CopyTo(costs);
    }

    /// <summary>Where each control leads, in levels of the next grid; negative where it is not feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPositions<T>(int level, ReadOnlySpan<double> powers, in CostToGo next, Span<T> positions)
        where T : unmanaged, ILanes<T>
    {
        T soc = T.Load(ref _soc[level]), voltage = T.Load(ref _voltage[level]), fourR = T.Load(ref _fourR[level]);
        T socPerVolt = T.Load(ref _socPerVolt[level]), most = T.Load(ref _mostPower[level]), least = T.Load(ref _leastPower[level]);
        T squared = voltage * voltage, lowest = T.All(next.Lowest), scale = T.All(next.LevelsPerSoc), infeasible = T.All(-2 * MostLanes);
        for (int control = 0; control < powers.Length; control++)
        {
            T power = T.All(powers[control]);
            T reached = soc - (socPerVolt * (voltage - (squared - (fourR * power.Max(least))).Max(default).Sqrt()));
            positions[control] = power.IfAtMost(most, (reached - lowest) * scale, infeasible);
        }
    }

    // Neighbouring levels nearly always move by the same whole number of levels, so one load serves all lanes and no gather is needed.
    // Shifts are clamped to the padded rows, which keeps the unchecked loads inside them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T LeastCost<T>(Span<T> positions, ReadOnlySpan<double> fuels)
        where T : unmanaged, ILanes<T>
    {
        T firstShift = T.All(-MostLanes), lastShift = T.All(_points.Length - 1), never = T.All(double.PositiveInfinity), best = never;
        ref double values = ref _next[MostLanes], slopes = ref _slopes[MostLanes], laneShifts = ref _shifts[0];
        for (int control = 0; control < positions.Length; control++)
        {
            T position = positions[control], below = position.Floor(), shifts = (below - T.Indices).Max(firstShift).Min(lastShift);
            int start = double.ConvertToIntegerNative<int>(shifts.First());
            T value = T.Load(ref Unsafe.Add(ref values, start)), slope = T.Load(ref Unsafe.Add(ref slopes, start));
            if (!shifts.IsEqualTo(T.All(shifts.First())))
            {
                shifts.Store(ref laneShifts);
                for (int lane = 1; lane < T.Count; lane++)
                {
                    start = double.ConvertToIntegerNative<int>(Unsafe.Add(ref laneShifts, lane));
                    value = T.All(lane).IfAtMost(T.Indices, T.Load(ref Unsafe.Add(ref values, start)), value);
                    slope = T.All(lane).IfAtMost(T.Indices, T.Load(ref Unsafe.Add(ref slopes, start)), slope);
                }
            }

            best = best.Min(default(T).IfAtMost(position, T.All(fuels[control]) + (value + ((position - below) * slope)), never));
        }

        return best;
    }

    private void Pad(ReadOnlySpan<double> values)
    {
        values.CopyTo(_next.AsSpan(MostLanes));
        _next.AsSpan(MostLanes + values.Length).Fill(values[^1]);
        for (int level = 1; level < values.Length; level++)
            _slopes[MostLanes + level - 1] = values[level] - values[level - 1];
    }
}
