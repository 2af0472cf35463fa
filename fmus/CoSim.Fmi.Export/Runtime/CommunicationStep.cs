using static System.FormattableString;

namespace CoSim.Fmi.Export.Runtime;

/// <summary>Turns an importer's floating-point times into ticks.</summary>
internal static class CommunicationStep
{
    // Importers add up their steps, so their times drift. Without slack a base step would be cut into a sliver and a rest.
    private const double Slack = 1e-3;

    /// <summary>Where a step ends: on a base step or the stop time, if it misses one by rounding only.</summary>
    /// <exception cref="ArgumentException">The step does not begin now, has no length, or passes the stop time.</exception>
    public static SimTime End(RunSchedule schedule, SimTime now, double from, double size)
    {
        if (!(size > 0 && Math.Abs(from + size) <= SimTime.LargestSeconds))
            throw new ArgumentException(Invariant($"a step of {size} s from {from} s is not possible"));
        double rounding = 1e-9 + (4e-16 * Math.Abs(from + size));
        if (Math.Abs(from - now.Seconds) > (2 * Slack * Math.Max(size, schedule.Step.Seconds)) + rounding)
            throw new ArgumentException(Invariant($"the step begins at {from} s, but the FMU is at {now}"));

        SimTime end = SimTime.FromSeconds(from + size);
        long step = schedule.Step.Ticks;
        SimTime onGrid = schedule.Start + (schedule.Step * (((end - schedule.Start).Ticks + (step / 2)) / step));
        double slack = (Slack * Math.Min(size, schedule.Step.Seconds)) + rounding;
        return Math.Abs((end - schedule.Stop).Seconds) <= slack ? schedule.Stop
            : end > schedule.Stop ? throw new ArgumentException($"the step ends at {end}, after the stop time {schedule.Stop}")
            : Math.Abs((end - onGrid).Seconds) <= slack ? onGrid
            : end;
    }
}
