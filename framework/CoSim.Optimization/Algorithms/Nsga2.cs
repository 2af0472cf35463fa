using CoSim.Optimization.Space;

namespace CoSim.Optimization.Algorithms;

/// <summary>
/// NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002): binary tournaments, simulated binary crossover, polynomial mutation, and
/// survival by non-dominated sorting and crowding distance.
/// </summary>
internal sealed record Nsga2(int Population, int Generations, int Seed) : SearchAlgorithm
{
    private const double CrossoverChance = 0.9;
    private const double CrossoverIndex = 15;
    private const double MutationIndex = 20;

    public override string Name => "nsga2";

    public override long Budget(DesignSpace space) => (long)Math.Min(space.Size, (double)Population * Generations);

    public override void Search(DesignSpace space, Func<IReadOnlyList<Design>, Fitness[]> evaluate)
    {
        var explorer = new Explorer(space, Seed, evaluate);
        Member[] members = [];
        for (int generation = 0; generation < Generations && !explorer.IsExhausted; generation++)
        {
            // Members are sorted best first, so the lower of two places wins a tournament.
            double[] Parent() => members[Math.Min(explorer.Below(members.Length), explorer.Below(members.Length))].Position;
            double[][] children = generation == 0
                ? explorer.Spread(Population)
                : [.. Enumerable.Range(0, Population).Select(_ => Breed(Parent(), Parent(), explorer))];
            Fitness[] fitness = explorer.Evaluate(children, index => generation == 0 ? children[index] : Parent());
            members = Survivors([.. members, .. children.Zip(fitness, (position, value) => new Member(position, value))]);
        }
    }

    private static double[] Breed(double[] first, double[] second, Explorer explorer)
    {
        double[] child = [.. first];
        bool crosses = explorer.Uniform() < CrossoverChance;
        for (int axis = 0; axis < child.Length; axis++)
        {
            if (crosses && explorer.Uniform() < 0.5)
            {
                double draw = explorer.Uniform();
                double spread = Math.Pow(draw <= 0.5 ? 2 * draw : 1 / (2 * (1 - draw)), 1 / (CrossoverIndex + 1));
                child[axis] =
                    0.5 * (first[axis] + second[axis] + ((explorer.Uniform() < 0.5 ? spread : -spread) * (first[axis] - second[axis])));
            }

            if (explorer.Uniform() * child.Length < 1)
            {
                double draw = explorer.Uniform();
                child[axis] += Math.Sign(0.5 - draw) * (Math.Pow(2 * Math.Min(draw, 1 - draw), 1 / (MutationIndex + 1)) - 1);
            }

            child[axis] = Math.Clamp(child[axis], 0, 1);
        }

        return child;
    }

    private static Member[] ByCrowding(Member[] front)
    {
        double[] distance = new double[front.Length];
        for (int objective = 0; front[0].Fitness.IsFeasible && objective < front[0].Fitness.Objectives.Length; objective++)
        {
            double ValueOf(int index) => front[index].Fitness.Objectives[objective];
            int[] order = [.. Enumerable.Range(0, front.Length).OrderBy(ValueOf)];
            double range = ValueOf(order[^1]) - ValueOf(order[0]);
            distance[order[0]] = distance[order[^1]] = double.PositiveInfinity;
            for (int place = 1; place < order.Length - 1 && range > 0; place++)
                distance[order[place]] += (ValueOf(order[place + 1]) - ValueOf(order[place - 1])) / range;
        }

        return [.. Enumerable.Range(0, front.Length).OrderByDescending(index => distance[index]).Select(index => front[index])];
    }

    private Member[] Survivors(Member[] candidates)
    {
        List<int>[] dominated = [.. candidates.Select(_ => new List<int>())];
        int[] dominators = new int[candidates.Length];
        for (int one = 0; one < candidates.Length; one++)
        {
            for (int other = 0; other < candidates.Length; other++)
            {
                if (!candidates[one].Fitness.Dominates(candidates[other].Fitness))
                    continue;
                dominated[one].Add(other);
                dominators[other]++;
            }
        }

        List<Member> survivors = [];
        int[] front = [.. Enumerable.Range(0, candidates.Length).Where(index => dominators[index] == 0)];
        while (front.Length > 0 && survivors.Count < Population)
        {
            survivors.AddRange(ByCrowding([.. front.Select(index => candidates[index])]));
            front = [.. front.SelectMany(index => dominated[index]).Where(index => --dominators[index] == 0)];
        }

        return [.. survivors.Take(Population)];
    }

    private sealed record Member(double[] Position, Fitness Fitness);
}
