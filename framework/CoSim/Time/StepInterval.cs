namespace CoSim;

/// <summary>The span of time that one step covers. Inputs are held over it.</summary>
public readonly struct StepInterval(SimTime start, SimTime end, bool isLast = false)
{
    public SimTime Start { get; } = start;

    public SimTime End { get; } = end;

    /// <summary>The length of the step. The last one is shorter where the stop time is no multiple of the step.</summary>
    public double Seconds { get; } = (end - start).Seconds;

    /// <summary>True when the step ends at the stop time: the moment to close totals.</summary>
    public bool IsLast { get; } = isLast;
}
