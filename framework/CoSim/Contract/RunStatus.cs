namespace CoSim;

public enum RunStatus
{
    NotStarted,
    Running,
    Completed,
    Failed,

    /// <summary>A safety limit ended the run.</summary>
    Tripped,
    Interrupted,
}
