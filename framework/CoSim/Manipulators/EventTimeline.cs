namespace CoSim;

/// <summary>Switches timed events on and off. Between two such moments it costs one comparison per step.</summary>
/// <param name="disturbances">Every event, bound to its input.</param>
/// <param name="unconnected">The inputs that only events change, which need no copy in each step.</param>
internal sealed class EventTimeline(Disturbance[] disturbances, Transfer[] unconnected)
{
    private static readonly SimTime s_never = new(long.MaxValue);

    public SimTime NextChange { get; private set; } = new(long.MinValue);

    public void MoveTo(SimTime stepStart)
    {
        NextChange = s_never;
        foreach (Disturbance disturbance in disturbances)
        {
            if (disturbance.MoveTo(stepStart) is { } change && change < NextChange)
                NextChange = change;
        }

        foreach (Transfer transfer in unconnected)
            transfer.Run(0);
    }

    /// <summary>Looks at every event again in the next step, as time may have gone back.</summary>
    public void Reset() => NextChange = new SimTime(long.MinValue);
}
