namespace CoSim.Testing;

public static class Schedules
{
    /// <summary>A schedule from a step and a stop time in seconds.</summary>
    public static RunSchedule Seconds(double step, double stop) => new(SimTime.FromSeconds(step), SimTime.FromSeconds(stop));
}
