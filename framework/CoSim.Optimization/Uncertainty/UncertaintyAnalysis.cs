using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Results;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Uncertainty;

/// <summary>Tries the leading designs under sampled parameters, and the best one at both ends of each parameter.</summary>
internal sealed class UncertaintyAnalysis(UncertaintyDefinition definition, StudyRunner runner)
{
    /// <summary>The ends of a parameter are its 5th and 95th percentiles, with the others at their medians.</summary>
    private const double Tail = 0.05;

    /// <returns>Null when no design is feasible.</returns>
    public UncertaintyResult? Run(IReadOnlyList<SearchResult> searches)
    {
        List<DesignResult> leaders = [.. searches.SelectMany(search => search.Leaders).OrderBy(design => design.Fitness)];
        if (leaders.Count == 0)
            return null;

        IReadOnlyList<UncertainParameter> parameters = definition.Parameters;
        Sample End(int parameter, double share) => new(parameters, parameters.Select((_, index) => index == parameter ? share : 0.5));
        Sample[] ends = [.. parameters.SelectMany((_, index) => new[] { End(index, Tail), End(index, 1 - Tail) })];
        List<DesignResult> atEnds = Evaluate(leaders[0], [.. ends, End(-1, 0.5)]);
        Swing[] swings =
        [
            .. parameters.Select((parameter, index) => new Swing(
                parameter.Variable.Name,
                ends[2 * index].Assignments[index].Value, ends[(2 * index) + 1].Assignments[index].Value,
                ObjectiveOf(atEnds[2 * index]), ObjectiveOf(atEnds[(2 * index) + 1]))),
        ];

        if (definition.Reoptimizes)
            leaders.AddRange(searches.SelectMany(search => ends.Select(end => WinnerAt(search.Search, end))).OfType<DesignResult>());
        return new UncertaintyResult(
            Compare([.. leaders.DistinctBy(design => (design.Search, design.Design))]), swings, ObjectiveOf(atEnds[^1]));
    }

    // In SI and with its own sign; NaN for a run that failed.
    private static double ObjectiveOf(DesignResult design) =>
        design.HasFailed ? double.NaN : design.Fitness.Rank * (design.Search.Goals.Ranking.IsMaximized ? -1 : 1);

    private List<DesignResult> Evaluate(DesignResult design, IEnumerable<Sample> samples) =>
        runner.Evaluate(design.Search, [.. samples.Select(sample => (design.Design, (Sample?)sample))]);

    private DesignResult? WinnerAt(Search search, Sample sample)
    {
        var result = new SearchResult(search, [], 1);
        runner.Optimize(search, sample, result.Add);
        return result.Best;
    }

    private Contender[] Compare(DesignResult[] designs)
    {
        var space = new DesignSpace([.. definition.Parameters.Select(parameter => parameter.Variable)]);
        Sample[] samples =
            [.. new Explorer(space, definition.Seed, _ => []).Spread(definition.Samples)
                .Select(shares => new Sample(definition.Parameters, shares))];
        (Fitness Fitness, double Objective)[][] tried =
            [.. designs.Select(design => Evaluate(design, samples).Select(each => (each.Fitness, ObjectiveOf(each))).ToArray())];

        int[] wins = new int[designs.Length];
        for (int sample = 0; sample < samples.Length; sample++)
        {
            int winner = Enumerable.Range(0, designs.Length).MinBy(index => tried[index][sample].Fitness);
            wins[winner] += tried[winner][sample].Fitness.IsFeasible ? 1 : 0;
        }

        return
        [
            .. designs.Select((design, index) => new Contender(
                design,
                [.. tried[index].Select(each => each.Objective).Where(double.IsFinite).Order()],
                (double)wins[index] / samples.Length,
                (double)tried[index].Count(each => each.Fitness.IsFeasible) / samples.Length)),
        ];
    }
}
