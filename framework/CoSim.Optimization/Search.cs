using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Scoring;
using CoSim.Optimization.Space;
using CoSim.Scenarios;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization;

/// <summary>One optimisation. A study has one for each alternative and each combination of repeated values.</summary>
internal sealed class Search
{
    private Scorer? _scorer;

    /// <summary>The name under <c>alternatives</c>, or empty.</summary>
    public required string Alternative { get; init; }

    /// <summary>Its values from <c>repeat</c>.</summary>
    public required IReadOnlyList<Assignment> Repeated { get; init; }

    /// <summary>The scenario with everything assigned that all designs share.</summary>
    public required Scenario Scenario { get; init; }

    public required DesignSpace Space { get; init; }

    public required SearchAlgorithm Algorithm { get; init; }

    public required int Seed { get; init; }

    public required Goals Goals { get; init; }

    public required Model Model { get; init; }

    public required Model? Baseline { get; init; }

    /// <summary>The two models again, with the uncertain parameters that reach their scenarios as further inputs.</summary>
    public required (Model Model, Model? Baseline) Sampled { get; init; }

    /// <summary>The study's own parameters as declared, and what is assigned to them.</summary>
    public required (MapNode Declared, IReadOnlyList<Assignment> Assigned) Parameters { get; init; }

    /// <summary>Tells it from the study's other searches; empty when it is the only one.</summary>
    public string Label =>
        string.Join(", ", Repeated.Select(value => $"{value.Name} = {value.Text}").Prepend(Alternative).Where(part => part.Length > 0));

    public Scorer Scorer => _scorer!;

    /// <summary>The name and unit of each of a design's values.</summary>
    public IReadOnlyList<Metric> Columns => Scorer.Columns;

    public void Check(ProblemList problems) => _scorer = new Scorer(this, problems);

    public ParameterSet ParametersWith(IEnumerable<Assignment> sample)
    {
        var parameters = new ParameterSet(Parameters.Declared, Scenario.Catalogue);
        foreach (Assignment assignment in Parameters.Assigned.Concat(sample))
            parameters.Assign(assignment);
        return parameters;
    }
}
