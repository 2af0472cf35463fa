using CoSim.Optimization.Space;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Files;
using CoSim.Scenarios.Replay;

namespace CoSim.Optimization.Evaluation;

/// <summary>A run of the scenario that each design gets, with the values that make it so.</summary>
internal sealed record Case(string Name, IReadOnlyList<Assignment> Assignments);

/// <summary>The costly part of a study: a pure function from a design to the metrics of its runs. Any thread may call it.</summary>
internal sealed class Model
{
    private const int TrialCount = 16;

    private readonly Scenario _scenario;
    private readonly Design _sample;
    private readonly Lock _preparing = new();
    private FixedParts?[]? _fixedParts;

    /// <summary>Builds sample designs, to find mistakes and the files in use before anything runs.</summary>
    /// <exception cref="InputException">No design builds, or one has a real device.</exception>
    public Model(int id, Scenario scenario, IReadOnlyList<Case> cases, DesignSpace inputs)
    {
        (Id, _scenario, Cases, Inputs) = (id, scenario, cases, inputs);
        InputException? firstFailure = null;
        foreach (Design trial in Trials())
        {
            if (TryBuild(trial, ref firstFailure) is not { } shapes)
                continue;
            (_sample, Shapes) = (trial, shapes);
            foreach (Design variant in OtherWords(trial))
                TryBuild(variant, ref firstFailure);
            return;
        }

        throw firstFailure!;
    }

    /// <summary>Its place among the models of its study, the same wherever the study is loaded.</summary>
    public int Id { get; }

    public IReadOnlyList<Case> Cases { get; }

    public DesignSpace Inputs { get; }

    /// <summary>The metrics of each case, with their units and made-up values.</summary>
    public IReadOnlyList<IReadOnlyList<Metric>> Shapes { get; }

    public HashSet<InputProblem> Warnings { get; } = [];

    /// <summary>True when several searches or samples may ask for the same design, so that outcomes are worth keeping.</summary>
    public bool IsShared { get; set; }

    /// <summary>False makes every design compute everything; tests compare the two.</summary>
    public bool ReplaysFixedParts { get; set; } = true;

    /// <summary>The scenario of one design and case. A case has the last word.</summary>
    public Scenario ScenarioOf(Design design, int caseIndex) =>
        _scenario.With([.. Inputs.Assignments(design), .. Cases[caseIndex].Assignments]);

    /// <summary>Runs every case. A design that cannot be built or run has failed, which is a result and not an error.</summary>
    /// <exception cref="IOException">The machine failed, not the design.</exception>
    public Outcome Simulate(Design design, CancellationToken cancellation)
    {
        FixedParts?[] fixedParts = Prepare(cancellation);
        List<double> values = [];
        for (int index = 0; index < Cases.Count; index++)
        {
            try
            {
                using ScenarioRun run = Build(design, index, fixedParts[index]);
                foreach (Metric metric in run.Run(cancellation))
                    values.Add(metric.Value.Si);
            }
            catch (SimulationException exception) when (exception.InnerException is IOException { HResult: 28 or -2147024784 } diskFull)
            {
                throw diskFull;
            }
            catch (Exception exception) when (exception is InputException or SimulationException)
            {
                // Without locations, a failure reads the same on every machine.
                string cause = exception is InputException input
                    ? string.Join("; ", input.Problems.Select(p => p.Message))
                    : exception.Message;
                return Outcome.Failed(Cases.Count > 1 ? $"{Cases[index].Name}: {cause}" : cause);
            }
        }

        return new Outcome([.. values]);
    }

    private ScenarioRun Build(Design design, int caseIndex, FixedParts? fixedParts)
    {
        ScenarioRun run = new ScenarioBuilder(ScenarioOf(design, caseIndex)) { IsReported = false, Replayed = fixedParts }.Build();
        return run.Simulation.Components.FirstOrDefault(component => component.IsHardware) is { } device
            ? throw new InputException(
                new SourceLocation(_scenario.Path), $"{device.Name} is a real device, and studies refuse those; use 'link: standin'")
            : run;
    }

    private FixedParts?[] Prepare(CancellationToken cancellation)
    {
        if (_fixedParts is { } prepared)
            return prepared;
        lock (_preparing)
        {
            HashSet<string> varied = [.. Inputs.Variables.Select(variable => variable.Name)];
            bool isWorthIt = ReplaysFixedParts && Inputs.Size > 1;
            return _fixedParts ??= [.. Cases.Select((_, index) =>
                isWorthIt ? FixedParts.Record(ScenarioOf(_sample, index), varied, cancellation) : null)];
        }
    }

    private IReadOnlyList<Metric>[]? TryBuild(Design design, ref InputException? firstFailure)
    {
        try
        {
            return [.. Cases.Select((_, index) =>
            {
                using ScenarioRun run = Build(design, index, null);
                Warnings.UnionWith(run.Warnings);
                return run.MetricShapes;
            })];
        }
        catch (InputException exception)
        {
            firstFailure ??= exception;
            return null;
        }
    }

    // The middle first: the ends of a range are where a size of zero is refused.
    private IEnumerable<Design> Trials()
    {
        var random = new SeededRandom(1);
        return Enumerable.Range(0, TrialCount)
            .Select(trial =>
                Inputs.At([.. Inputs.Variables.Select(_ => trial switch { 0 => 0.5, 1 => 1, 2 => 0, _ => random.NextDouble() })]))
            .Distinct();
    }

    // A word may name a file, which must be known before the study is hashed or shipped.
    private IEnumerable<Design> OtherWords(Design design) =>
        Inputs.Variables.SelectMany((variable, axis) => Enumerable.Range(0, variable.Unit is null ? variable.Count!.Value : 0)
            .Select(level => new Design([.. design.Coordinates[..axis], level, .. design.Coordinates[(axis + 1)..]])));
}
