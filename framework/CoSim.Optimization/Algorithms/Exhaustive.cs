using CoSim.Optimization.Space;

namespace CoSim.Optimization.Algorithms;

/// <summary>Tries every design of a finite space.</summary>
internal sealed record Exhaustive : SearchAlgorithm
{
    // Journals rely on this size: a resumed study must form the same batches.
    private const int BatchSize = 4096;

    public override string Name => "exhaustive";

    public override long Budget(DesignSpace space) => (long)space.Size;

    public override void Search(DesignSpace space, Func<IReadOnlyList<Design>, Fitness[]> evaluate)
    {
        long count = Budget(space);
        for (long first = 0; first < count; first += BatchSize)
            evaluate([.. Enumerable.Range(0, (int)Math.Min(BatchSize, count - first)).Select(offset => space.Numbered(first + offset))]);
    }
}
