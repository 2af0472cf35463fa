namespace CoSim;

/// <summary>The base step and extent of a run, and how components exchange values.</summary>
public sealed record RunSchedule(SimTime Step, SimTime Stop)
{
    public SimTime Start { get; init; }

    public CouplingAlgorithm Algorithm { get; init; }

    /// <summary>The number of base steps, counting a shortened last one.</summary>
    public long StepCount => ((Stop - Start).Ticks + Step.Ticks - 1) / Step.Ticks;
}

public enum CouplingAlgorithm
{
    /// <summary>Components step in dependency order, so a chain has no delay.</summary>
    GaussSeidel,

    /// <summary>Every component steps on the values of the step before.</summary>
    Jacobi,
}
