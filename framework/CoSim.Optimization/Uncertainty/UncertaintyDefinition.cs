namespace CoSim.Optimization.Uncertainty;

/// <summary>The key <c>uncertainty</c> of a study.</summary>
internal sealed record UncertaintyDefinition(
    IReadOnlyList<UncertainParameter> Parameters, int Samples, int Leaders, int Seed, bool Reoptimizes)
{
    public static UncertaintyDefinition Read(Settings keys)
    {
        Settings all = keys.Group("parameters", "Each { from, to }, { from, likely, to }, { mean, deviation } or a list.");
        if (keys.Has("parameters") && !all.Keys.Any())
            keys.Error("parameters", "name at least one");
        return new UncertaintyDefinition(
            [.. all.Keys.Select(name => UncertainParameter.Read(all, name)).OfType<UncertainParameter>()],
            keys.Integer("samples", "How many sets of values are drawn.", 2, 100_000, 200),
            keys.Integer("designs", "How many of each search's best designs are compared.", 1, 100, 3),
            keys.Integer("seed", "The same seed gives the same samples.", int.MinValue, fallback: 1),
            keys.Flag("reoptimize", "Also searches afresh at both ends of each parameter, and compares those winners too."));
    }

    /// <summary>The most designs that the analysis scores.</summary>
    public long Budget(IReadOnlyList<Search> searches)
    {
        int ends = 2 * Parameters.Count;
        return ends + searches.Sum(search =>
            ((long)Samples * (Leaders + (Reoptimizes ? ends : 0))) + (Reoptimizes ? ends * search.Algorithm.Budget(search.Space) : 0));
    }
}
