namespace CoSim.Optimization.Algorithms;

/// <summary>
/// The optimum of a sizing problem lies on the edge of what is feasible. This keeps the best designs on both sides of that edge and
/// proposes positions near it: midpoints close in on the edge, differences run along it, and single levels find the last notch.
/// </summary>
internal sealed class FeasibleEdge(Explorer explorer)
{
    private const int KeptPerSide = 10;
    private const double SingleLevelShare = 0.7;

    private (double[] Position, Fitness Fitness)[] _marks = [];

    public bool IsKnown => _marks.Length > 0;

    public void Add(IEnumerable<(double[] Position, Fitness Fitness)> tried)
    {
        _marks = [.. _marks, .. tried.Where(each => double.IsFinite(each.Fitness.Violation))];

        // An infeasible design is worth a look only while it would beat the best feasible one.
        double best = _marks.Where(each => each.Fitness.IsFeasible).Select(each => each.Fitness.Rank)
            .DefaultIfEmpty(double.PositiveInfinity).Min();
        _marks =
        [
            .. _marks.Where(each => each.Fitness.IsFeasible || each.Fitness.Rank < best)
                .GroupBy(each => each.Fitness.IsFeasible)
                .SelectMany(side => side.OrderBy(each => each.Fitness).Take(KeptPerSide)),
        ];
    }

    public double[] Propose()
    {
        double[] from = Pick();
        if (explorer.Uniform() < SingleLevelShare)
        {
            int moved = explorer.Below(from.Length);
            double level = (explorer.Uniform() < 0.5 ? -1 : 1) * explorer.LevelOf(moved);
            return [.. from.Select((x, axis) => axis == moved ? Math.Clamp(x + level, 0, 1) : x)];
        }

        (double[] toward, double[] away, double scale) = (Pick(), explorer.Uniform() < 0.5 ? from : Pick(), explorer.Uniform());
        return [.. from.Select((x, axis) => Math.Clamp(x + (scale * (toward[axis] - away[axis])), 0, 1))];
    }

    private double[] Pick() => _marks[explorer.Below(_marks.Length)].Position;
}
