namespace CoSim;

/// <summary>
/// Reads a run and never changes it. It finds its variables with <see cref="Simulation.Probe(string)"/> before the run starts.
/// </summary>
public interface IRunObserver
{
    /// <summary>Called once, with the values after initialisation.</summary>
    void Started(SimTime time);

    /// <summary>Called after every base step. It should not allocate.</summary>
    void Stepped(in StepInterval step);

    /// <summary>Called once after the components have terminated, however the run ended and even if it never started.</summary>
    void Ended(RunStatus status)
    {
    }
}
