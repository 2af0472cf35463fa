using CoSim.Optimization.Space;

namespace CoSim.Optimization.Algorithms;

/// <summary>
/// Proposes designs, a batch at a time. What it proposes may depend only on its settings and on the fitness of earlier batches:
/// that is why results do not depend on the number of threads, and why a study can be resumed. The caller keeps the best.
/// </summary>
internal abstract record SearchAlgorithm
{
    public abstract string Name { get; }

    /// <summary>The most designs that it will propose.</summary>
    public abstract long Budget(DesignSpace space);

    /// <summary>Searches, proposing no design twice.</summary>
    public abstract void Search(DesignSpace space, Func<IReadOnlyList<Design>, Fitness[]> evaluate);
}
