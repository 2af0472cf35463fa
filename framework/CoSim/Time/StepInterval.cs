namespace CoSim;

/// <summary>The span of time that one step covers. Inputs are held over it.</summary>
public readonly struct StepInterval
{
    public StepInterval(SimTime start, SimTime end, bool isLast = false)
        : this(start, end, (end - start).Seconds, isLast)
    {
    }

    /// <summary>For the master, which knows the length and saves a division in each step.</summary>
    internal StepInterval(SimTime start, SimTime end, double seconds, bool isLast) =>
        (Start, End, Seconds, IsLast) = (start, end, seconds, isLast);

    public SimTime Start { get; }

    public SimTime End { get; }

    /// <summary>The length of the step. The last one is shorter where the stop time is no multiple of the step.</summary>
    public double Seconds { get; }

    /// <summary>True when the step ends at the stop time: the moment to close totals.</summary>
    public bool IsLast { get; }
}
