namespace CoSim.Bench.Cyclers;

/// <summary>
/// Finds whether positive current charges or discharges, and gives the sign to currents that are logged without one. A cell's
/// voltage rises with charge current and with the charge taken in, which settles it for any log in which something happens.
/// </summary>
internal sealed class SignConvention(double[] time, double[] current, double[] voltage)
{
    // Below this share of the largest current, a sign is noise.
    private const double Negligible = 0.01;

    private readonly double _small = Negligible * current.Max(Math.Abs);

    /// <summary>True when nothing in the file settled it.</summary>
    public bool IsAssumed { get; private set; }

    /// <param name="positiveIsCharge">What the user said.</param>
    /// <param name="states">Per row +1 for discharge, -1 for charge, 0 for unknown.</param>
    /// <param name="counter">The charge counter.</param>
    /// <param name="isFromCycler">Whether the file is a known maker's, all of which count charge as positive.</param>
    /// <returns>What was found, in words.</returns>
    public string MakeDischargePositive(bool? positiveIsCharge, int[] states, ChargeCounter? counter, bool isFromCycler)
    {
        if (_small == 0)
            return "no current flows";
        if (positiveIsCharge is { } given)
            return Apply(given, "as given");

        bool isUnsigned = current.Min() >= -_small;
        (int[]?, string)[] witnesses = [(states, "the state column"), (counter?.Directions(), "the charge counters")];
        foreach ((int[]? directions, string source) in witnesses)
        {
            (int agreeing, int opposed) = directions is null ? (0, 0) : Votes(directions);
            if (isUnsigned && agreeing > 0 && opposed > 0)
                return Impose(directions!, source);
            if (agreeing > 4 * opposed || opposed > 4 * agreeing)
                return Apply(opposed > agreeing, $"by {source}");
        }

        if (isUnsigned && DirectionsByVoltage() is var found && Votes(found) is ( > 0, > 0))
            return Impose(found, "the way the voltage moves");
        if (VoltageEvidence(1, current.Length) is var evidence && Math.Abs(evidence) > 0.5)
            return Apply(evidence > 0, "by the way the voltage moves");
        IsAssumed = !isFromCycler;
        return Apply(isFromCycler, isFromCycler ? "as this maker logs it" : "by assumption, for the voltage does not show it");
    }

    private string Apply(bool positiveIsCharge, string reason)
    {
        for (int row = 0; positiveIsCharge && row < current.Length; row++)
            current[row] = 0 - current[row];
        return $"positive current is {(positiveIsCharge ? "charge" : "discharge")}, {reason}";
    }

    // A row of unknown direction, such as the first of a step, takes that of the next known one in its stretch of current.
    private string Impose(int[] directions, string source)
    {
        for (int row = current.Length - 1, direction = 0; row >= 0; row--)
        {
            direction = directions[row] != 0 ? directions[row] : current[row] > _small ? direction : 0;
            current[row] = direction < 0 ? 0 - current[row] : current[row];
        }

        return $"the current has no sign; its direction is taken from {source}";
    }

    private (int Agreeing, int Opposed) Votes(int[] directions)
    {
        (int agreeing, int opposed) = (0, 0);
        for (int row = 0; row < current.Length; row++)
        {
            agreeing += directions[row] * current[row] > _small ? 1 : 0;
            opposed += directions[row] * current[row] < -_small ? 1 : 0;
        }

        return (agreeing, opposed);
    }

    // Each stretch of current that follows a rest, where the voltage leaves no doubt.
    private int[] DirectionsByVoltage()
    {
        int[] directions = new int[current.Length];
        double clear = 0.02 * (voltage.Max() - voltage.Min());
        for (int first = 1, end; first < current.Length; first = end + 1)
        {
            for (end = first; end < current.Length && current[end] > _small;)
                end++;
            if (end - first >= 3 && voltage[end - 1] - voltage[first - 1] is var rise && Math.Abs(rise) > clear
                && rise * VoltageEvidence(first, Math.Min(end + 1, current.Length)) > 0)
            {
                Array.Fill(directions, -Math.Sign(rise), first, end - first);
            }
        }

        return directions;
    }

    // From -1, when the voltage always moves against the current, to +1: by its steps where it has any, else by its drift.
    private double VoltageEvidence(int first, int end)
    {
        double steps = 0, stepSizes = 0, drift = 0, driftSizes = 0;
        for (int row = first; row < end; row++)
        {
            double change = current[row] - current[row - 1], rise = voltage[row] - voltage[row - 1];
            if (Math.Abs(change) > 30 * _small)
                (steps, stepSizes) = (steps + (change * rise), stepSizes + Math.Abs(change * rise));
            else if (Math.Abs(current[row]) > _small && time[row] > time[row - 1])
                (drift, driftSizes) = (drift + (Math.Sign(current[row]) * rise), Math.Max(driftSizes, Math.Abs(rise)));
        }

        return stepSizes > 0 ? steps / stepSizes : driftSizes > 0 ? Math.Clamp(drift / (5 * driftSizes), -1, 1) : 0;
    }
}
