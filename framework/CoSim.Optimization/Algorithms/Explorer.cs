using CoSim.Optimization.Space;

namespace CoSim.Optimization.Algorithms;

/// <summary>
/// What the population algorithms share: seeded chance, and the memory of what was tried. On a grid a population soon lands on
/// designs that it knows; those turns are spent on untried neighbours of good designs instead.
/// </summary>
internal sealed class Explorer(DesignSpace space, int seed, Func<IReadOnlyList<Design>, Fitness[]> evaluate)
{
    private const int MostAttempts = 60;
    private const double EdgeShare = 0.7;

    private readonly Dictionary<Design, Fitness> _tried = [];
    private SeededRandom _random = new(seed);

    public bool IsExhausted => _tried.Count >= space.Size;

    public double Uniform() => _random.NextDouble();

    public int Below(int count) => _random.Next(count);

    /// <summary>A Latin hypercube: along every variable, one position in each of <paramref name="count"/> equal slices.</summary>
    public double[][] Spread(int count)
    {
        double[][] positions = [.. Enumerable.Range(0, count).Select(_ => new double[space.Dimensions])];
        for (int axis = 0; axis < space.Dimensions; axis++)
        {
            for (int index = 0; index < count; index++)
            {
                int other = Below(index + 1);
                positions[index][axis] = positions[other][axis];
                positions[other][axis] = (index + Uniform()) / count;
            }
        }

        return positions;
    }

    /// <summary>The distance between two levels of a variable; a thousandth of the range where it is continuous.</summary>
    public double LevelOf(int axis) => 1.0 / (space.Variables[axis].Count ?? 1000);

    /// <summary>Evaluates positions. One whose design is known is first moved, in place, to an untried design.</summary>
    /// <param name="positions">Where the population is.</param>
    /// <param name="anchorOf">Gives a good position for a member to look around.</param>
    /// <param name="edge">For one objective: where most such moves go instead. It learns from the results.</param>
    public Fitness[] Evaluate(double[][] positions, Func<int, double[]> anchorOf, FeasibleEdge? edge = null)
    {
        var designs = new Design[positions.Length];
        List<Design> fresh = [];
        for (int index = 0; index < positions.Length; index++)
        {
            Design design = space.At(positions[index]);
            for (int attempt = 0; attempt < MostAttempts && !IsExhausted && _tried.ContainsKey(design); attempt++)
            {
                positions[index] = edge is { IsKnown: true } && Uniform() < EdgeShare ? edge.Propose() : Near(anchorOf(index), attempt);
                design = space.At(positions[index]);
            }

            if (_tried.TryAdd(designs[index] = design, Fitness.Failed))
                fresh.Add(design);
        }

        foreach ((Design design, Fitness fitness) in fresh.Zip(fresh.Count > 0 ? evaluate(fresh) : []))
            _tried[design] = fitness;
        edge?.Add(fresh.Select(design => (space.PositionOf(design), _tried[design])));
        return [.. designs.Select(design => _tried[design])];
    }

    // Distances are log-uniform from one level up to the whole range, so near and far neighbours both get their turn.
    private double[] Near(double[] anchor, int attempt)
    {
        double[] position = space.PositionOf(space.At(anchor));
        int forced = Below(position.Length);
        for (int axis = 0; axis < position.Length; axis++)
        {
            if (axis != forced && Uniform() >= (attempt < MostAttempts / 2 ? Math.Min(0.5, 1.5 / position.Length) : 0.9))
                continue;
            double spread = Uniform();
            double distance = Math.Pow(LevelOf(axis), 1 - (attempt < MostAttempts / 2 ? spread * spread : spread));
            position[axis] = Math.Clamp(position[axis] + (Uniform() < 0.5 ? -distance : distance), 0, 1);
        }

        return position;
    }
}
