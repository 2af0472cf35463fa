using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Reading;

/// <summary>Reads the key <c>algorithm</c>. A new algorithm is named here.</summary>
internal static class AlgorithmReader
{
    public const long MostDesigns = 1_000_000_000;

    /// <summary>Without a name, a space up to this size is searched in full.</summary>
    private const int SmallSpace = 2000;

    private static readonly string[] s_names = ["exhaustive", "pso", "pso-selection", "nsga2"];

    public static (SearchAlgorithm Algorithm, int Seed) Read(Settings study, DesignSpace space, int objectiveCount)
    {
        Settings keys = study.Group("algorithm", "How to search: a name, or { name, particles, iterations, seed }.", isRequired: false);
        string name = keys.Choice(
            "name", s_names, "Default: exhaustive for up to 2,000 designs, else pso, or nsga2 for several objectives.",
            space.Size <= SmallSpace ? "exhaustive" : objectiveCount > 1 ? "nsga2" : "pso");

        // Either pair of names serves every algorithm, so that --algorithm can switch between them.
        int size = keys.Integer("particles", "The size of the swarm.", 2, 10_000, 40);
        size = keys.Integer("population", "The size of a generation; the same as particles.", 2, 10_000, size);
        int rounds = keys.Integer("iterations", "The number of rounds, the first included.", 1, 1_000_000, 25);
        rounds = keys.Integer("generations", "The number of generations; the same as iterations.", 1, 1_000_000, rounds);
        int seed = keys.Integer("seed", "The same seed gives the same search.", int.MinValue, fallback: 1);

        if (name == "exhaustive" && space.Variables.FirstOrDefault(variable => variable.Count is null) is { } continuous)
        {
            keys.Error("name", $"an exhaustive search needs a 'step' for the variable '{continuous.Name}'");
        }
        else if (name == "exhaustive" && space.Size > MostDesigns)
        {
            keys.Error("name",
                FormattableString.Invariant($"{space.Size:g3} designs are over the limit of {MostDesigns:N0}; use coarser steps or pso"));
        }

        return (
            name == "exhaustive" || space.Dimensions == 0 ? new Exhaustive()
            : name == "nsga2" ? new Nsga2(size, rounds, seed)
            : new ParticleSwarm(size, rounds, seed, name == "pso-selection"),
            seed);
    }
}
