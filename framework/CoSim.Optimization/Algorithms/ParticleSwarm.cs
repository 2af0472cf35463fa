using CoSim.Optimization.Space;

namespace CoSim.Optimization.Algorithms;

/// <summary>
/// Particle swarm optimisation (Kennedy and Eberhart, 1995) with an inertia that falls over the search:
/// <c>v = w v + c r1 (own best - x) + c r2 (guide - x)</c>, then <c>x = x + v</c>. The guide is the best of a ring of neighbours that
/// widens to the whole swarm, which keeps separate valleys alive early on. With natural selection (Angeline, 1998), after each
/// iteration the worse half takes the positions and velocities of the better half, but keeps its own memories. For the last third of
/// the iterations the swarm stands still, so that every turn goes to the <see cref="FeasibleEdge"/>.
/// </summary>
internal sealed record ParticleSwarm(int Particles, int Iterations, int Seed, bool HasSelection) : SearchAlgorithm
{
    private const double FirstInertia = 0.75;
    private const double LastInertia = 0.35;
    private const double Attraction = 1.5;
    private const double TopSpeed = 0.5;
    private const double FlightShare = 0.65;

    public override string Name => HasSelection ? "pso-selection" : "pso";

    public override long Budget(DesignSpace space) => (long)Math.Min(space.Size, (double)Particles * Iterations);

    public override void Search(DesignSpace space, Func<IReadOnlyList<Design>, Fitness[]> evaluate)
    {
        var explorer = new Explorer(space, Seed, evaluate);
        var edge = new FeasibleEdge(explorer);
        double[][] positions = explorer.Spread(Particles);
        double[][] velocities = [.. positions.Select(position => position.Select(x => (explorer.Uniform() - x) / 2).ToArray())];
        Fitness[] bestFitness = explorer.Evaluate(positions, index => positions[index], edge);
        double[][] bestPositions = [.. positions.Select(position => position.ToArray())];

        for (int iteration = 1; iteration < Iterations && !explorer.IsExhausted; iteration++)
        {
            double progress = (double)iteration / Iterations;
            int reach = Math.Max(1, (int)(Particles * progress * progress));
            double[][] guides = [.. Enumerable.Range(0, Particles).Select(index => bestPositions[BestAround(index, reach, bestFitness)])];
            for (int index = 0; index < Particles && progress < FlightShare; index++)
                Move(positions[index], velocities[index], bestPositions[index], guides[index], progress / FlightShare, explorer);

            Fitness[] fitness = explorer.Evaluate(positions, index => guides[index], edge);
            for (int index = 0; index < Particles; index++)
            {
                if (fitness[index].Beats(bestFitness[index]))
                    (bestFitness[index], bestPositions[index]) = (fitness[index], [.. positions[index]]);
            }

            if (HasSelection)
                ReplaceWorseHalf(fitness, positions, velocities);
        }
    }

    private static int BestAround(int index, int reach, Fitness[] fitness) =>
        Enumerable.Range(index - reach + fitness.Length, (2 * reach) + 1).Select(other => other % fitness.Length)
            .MinBy(other => fitness[other]);

    private static void Move(double[] position, double[] velocity, double[] ownBest, double[] guide, double progress, Explorer explorer)
    {
        double inertia = FirstInertia + ((LastInertia - FirstInertia) * progress);
        for (int axis = 0; axis < position.Length; axis++)
        {
            double pull = (explorer.Uniform() * (ownBest[axis] - position[axis])) + (explorer.Uniform() * (guide[axis] - position[axis]));
            velocity[axis] = Math.Clamp((inertia * velocity[axis]) + (Attraction * pull), -TopSpeed, TopSpeed);
            position[axis] += velocity[axis];

            // Optima often lie on a bound, so a particle stops there and turns back gently.
            if (position[axis] is < 0 or > 1)
                (position[axis], velocity[axis]) = (Math.Clamp(position[axis], 0, 1), -0.5 * velocity[axis]);
        }
    }

    private static void ReplaceWorseHalf(Fitness[] fitness, double[][] positions, double[][] velocities)
    {
        int[] order = [.. Enumerable.Range(0, fitness.Length).OrderBy(index => fitness[index])];
        for (int place = 0; place < order.Length / 2; place++)
        {
            positions[order[^(place + 1)]] = [.. positions[order[place]]];
            velocities[order[^(place + 1)]] = [.. velocities[order[place]]];
        }
    }
}
