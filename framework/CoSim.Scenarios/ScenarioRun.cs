using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;
using CoSim.Scenarios.Metrics;

namespace CoSim.Scenarios;

/// <summary>A simulation that is ready to start, with what its scenario asks to see of it.</summary>
public sealed class ScenarioRun : IDisposable
{
    internal ScenarioRun(string name, Simulation simulation, InputFiles files)
    {
        Name = name;
        Simulation = simulation;
        Files = files;
    }

    public string Name { get; }

    public string Description { get; internal init; } = "";

    public Simulation Simulation { get; }

    /// <summary>The variables to record.</summary>
    public IReadOnlyList<Variable> Recorded { get; internal init; } = [];

    /// <summary>Doubts about the input that did not stop the build.</summary>
    public IReadOnlyList<InputProblem> Warnings { get; internal init; } = [];

    internal InputFiles Files { get; }

    /// <summary>True for a lone FMU, whose columns have no component name.</summary>
    internal bool HasBareNames { get; init; }

    /// <summary>Groups of recorded variables that the report draws together.</summary>
    internal IReadOnlyList<(string Title, IReadOnlyList<Variable> Signals)> Plots { get; init; } = [];

    /// <summary>The type of each component, by its name.</summary>
    internal IReadOnlyDictionary<string, string> TypeNames { get; init; } = new Dictionary<string, string>();

    /// <summary>What replaced the file's values.</summary>
    internal IReadOnlyList<Assignment> Assignments { get; init; } = [];

    internal ParameterSet? ParameterSet { get; init; }

    internal RunMetrics? Metrics { get; init; }

    /// <summary>The metrics with their units and made-up values, known before the run.</summary>
    internal IReadOnlyList<Metric> MetricShapes { get; init; } = [];

    internal IEnumerable<(string Name, Value Value)> Parameters => ParameterSet?.Names.Select(name => (name, ParameterSet.Get(name))) ?? [];

    /// <summary>Runs to the end.</summary>
    /// <inheritdoc cref="Simulation.Run" path="/exception"/>
    public IReadOnlyList<Metric> Run(CancellationToken cancellation = default)
    {
        Simulation.Run(cancellation);
        return GetMetrics();
    }

    /// <summary>The metrics of the steps made so far, also after a failure.</summary>
    public IReadOnlyList<Metric> GetMetrics() => Metrics?.Results() ?? [];

    public void Dispose() => Simulation.Dispose();
}
