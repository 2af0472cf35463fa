using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Space;
using CoSim.Scenarios;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization;

/// <summary>One design that a study tried.</summary>
public sealed class DesignResult
{
    internal DesignResult(Search search, Design design, double[] values, Fitness fitness, string? reason)
    {
        Search = search;
        Design = design;
        Values = values;
        Fitness = fitness;
        Reason = reason;
    }

    public bool IsFeasible => Fitness.IsFeasible;

    /// <summary>Why it is not feasible: the constraints that it breaks and by how much, or why its run failed.</summary>
    public string? Reason { get; }

    /// <summary>The value of each variable, as it can be passed to <see cref="Scenario.With(string, string)"/>.</summary>
    public IReadOnlyDictionary<string, string> Variables =>
        Assignments.ToDictionary(assignment => assignment.Name, assignment => assignment.Text);

    /// <summary>
    /// The study's metrics, those of the first case, and <c>case.metric</c> for the others. It is empty when the run failed.
    /// </summary>
    public IReadOnlyList<Metric> Metrics =>
        [.. Values.Zip(Search.Columns, (si, column) => column with { Value = column.Value.WithSi(si) })];

    internal Search Search { get; }

    internal Design Design { get; }

    /// <summary>One value in SI per <see cref="Search.Columns"/>.</summary>
    internal double[] Values { get; }

    internal Fitness Fitness { get; }

    internal bool HasFailed => double.IsInfinity(Fitness.Violation);

    internal IEnumerable<Assignment> Assignments => Search.Space.Assignments(Design);

    /// <summary>The design in a few words, with its search where the study has several.</summary>
    internal string Label =>
        string.Join(", ", Assignments.Select(each => $"{each.Name} = {each.Text}").Prepend(Search.Label).Where(part => part.Length > 0));

    /// <summary>A metric, or a variable or repeated value that is a number.</summary>
    /// <exception cref="KeyNotFoundException">There is no such number.</exception>
    public Quantity this[string name] =>
        Find(name) is { } value && value.TryQuantity(out Quantity number)
            ? number
            : throw new KeyNotFoundException($"The design has no number '{name}'.");

    /// <summary>The scenario of this design in the study's first case, ready to build and run.</summary>
    public Scenario ToScenario() => Search.Model.ScenarioOf(Design, 0);

    /// <summary>A metric, a variable, a repeated value, or <c>alternative</c>.</summary>
    internal Value? Find(string name)
    {
        for (int index = 0; index < Values.Length; index++)
        {
            if (Search.Columns[index].Name == name)
                return Search.Columns[index].Value.WithSi(Values[index]);
        }

        return Search.Scenario.Assignments.Concat(Search.Parameters.Assigned).Concat(Search.Repeated).Concat(Assignments)
                .LastOrDefault(assignment => assignment.Name == name) is { } found ? Value.Of(found.Value)
            : name == "alternative" ? Value.Of(new ScalarNode(Search.Alternative))
            : null;
    }
}
