using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Tests;

public class AlgorithmTests
{
    private static List<Fitness> Search(SearchAlgorithm algorithm, int dimensions, double from, double to, Func<double[], Fitness> score)
    {
        var space = new DesignSpace([.. Enumerable.Repeat(new ContinuousVariable("x", from, to, Unit.Unspecified, default), dimensions)]);
        List<Fitness> tried = [];
        algorithm.Search(space, designs =>
        {
            Fitness[] batch = [.. designs.Select(design => score(design.Coordinates))];
            tried.AddRange(batch);
            return batch;
        });
        return tried;
    }

    [Test]
    public void A_swarm_finds_an_optimum_on_a_constraint([Values] bool hasSelection)
    {
        // The point nearest the origin with x + y + z >= 3 is (1, 1, 1).
        List<Fitness> tried = Search(new ParticleSwarm(40, 100, 1, hasSelection), 3, -5, 5, x =>
            new Fitness(Math.Max(0, 3 - x.Sum()), [], x.Sum(v => v * v)));

        Assert.That(
            tried.Min(), Has.Property(nameof(Fitness.IsFeasible)).True.And.Property(nameof(Fitness.Rank)).EqualTo(3).Within(0.5).Percent);
    }

    [Test]
    public void Nsga2_reaches_the_front_of_ZDT1()
    {
        // Zitzler, Deb and Thiele (2000). The true front, f2 = 1 - sqrt(f1), dominates 2/3 of the unit square.
        List<Fitness> tried = Search(new Nsga2(100, 250, 1), 30, 0, 1, x =>
        {
            double g = 1 + (9 * x.Skip(1).Sum() / 29);
            return new Fitness(0, [x[0], g * (1 - Math.Sqrt(x[0] / g))], x[0]);
        });

        (double hypervolume, double lowest) = (0, 1);
        foreach (double[] point in tried.Select(fitness => fitness.Objectives).OrderBy(point => point[0]).Where(point => point[1] < lowest))
            (hypervolume, lowest) = (hypervolume + ((1 - point[0]) * (lowest - point[1])), point[1]);
        Assert.That(hypervolume / (2 / 3.0), Is.InRange(0.99, 1));
    }

    [Test]
    public void A_small_space_is_tried_once_and_the_search_ends()
    {
        var space = new DesignSpace([new SteppedVariable("x", 0, 0.1, 4, Unit.Unspecified, default),
            new ChoiceVariable("y", [new ScalarNode("a"), new ScalarNode("b")])]);
        List<string> tried = [];

        new ParticleSwarm(5, 1000, 1, false).Search(space, designs =>
        {
            tried.AddRange(designs.Select(design => string.Concat(space.Assignments(design).Select(value => value.Text))));
            return [.. designs.Select(_ => Fitness.Failed)];
        });

        Assert.That(tried, Is.EquivalentTo(new[] { "0a", "0b", "0.1a", "0.1b", "0.2a", "0.2b", "0.3a", "0.3b" }));
    }
}
