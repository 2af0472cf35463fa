using CoSim.Components.Vehicles.Rail;

namespace CoSim.Components.Charging;

/// <summary>What a timetable means for a swapping station (Yang et al., Energies 2020, 13, 6227). Times are in s.</summary>
internal static class SwapSchedule
{
    /// <summary>
    /// Eq. 16: the packs that are off their vehicles at once, not yet rounded up. With T_h the length of the rush,
    /// <code>
    /// (T_charge + T_swap) / h_rush                          when T_charge &lt;= T_h
    /// T_h / h_rush + (T_charge - T_h + T_swap) / h_other    otherwise
    /// </code>
    /// The rush is the bands with the shortest headway, and h_other is the next shortest.
    /// </summary>
    public static double SparePacks(IReadOnlyList<HeadwayBand> bands, double chargeTime, double swapTime)
    {
        double rushHeadway = RushHeadway(bands), otherHeadway = double.MaxValue, rush = 0;
        for (int index = 0; index < bands.Count; index++)
        {
            if (bands[index].Headway == rushHeadway)
                rush += bands[index].To - bands[index].From;
            else
                otherHeadway = Math.Min(otherHeadway, bands[index].Headway);
        }

        return chargeTime <= rush
            ? (chargeTime + swapTime) / rushHeadway
            : (rush / rushHeadway) + ((chargeTime - rush + swapTime) / otherHeadway);
    }

    /// <summary>
    /// The vector B of eq. 27: when each pack starts to charge, after its trip's departure by <paramref name="delay"/>. With a time for
    /// the night, each vehicle keeps the pack of its last trip until then; these start a rush headway apart, and so add no new peak.
    /// </summary>
    public static void ChargeStarts(
        Timetable timetable, ReadOnlySpan<bool> isLastOfVehicle, double delay, double? night, Span<double> starts)
    {
        double first = timetable.Departures[0], next = night ?? 0;
        next += Math.Ceiling((first - next) / Timetable.Day) * Timetable.Day;
        for (int trip = 0; trip < starts.Length; trip++)
        {
            starts[trip] = timetable.Departures[trip] + delay;
            if (night is null || !isLastOfVehicle[trip])
                continue;
            starts[trip] = Math.Max(starts[trip], next);
            next = starts[trip] + RushHeadway(timetable.Bands);
        }
    }

    private static double RushHeadway(IReadOnlyList<HeadwayBand> bands)
    {
        double shortest = double.MaxValue;
        for (int index = 0; index < bands.Count; index++)
            shortest = Math.Min(shortest, bands[index].Headway);
        return shortest;
    }
}
