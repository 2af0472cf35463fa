using CoSim.Fmi.Export.Model;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Packing;

/// <summary>Works out an FMU's variables: unconnected inputs, recorded signals and the scenario's parameters.</summary>
internal sealed class VariableList
{
    private readonly Scenario _scenario;
    private readonly Component? _original;
    private readonly List<FmuVariable> _all =
        [new("time", "", Role.Time, VariableKind.Real) { Unit = "s", Description = "Simulated time; 0 is midnight, 1 January." }];

    /// <param name="scenario">What the FMU runs.</param>
    /// <param name="original">When it runs one component: that component as it was connected in the whole scenario.</param>
    public VariableList(Scenario scenario, Component? original)
    {
        (_scenario, _original) = (scenario, original);
        ScenarioBuilder builder = Builder(null);
        Run = builder.Build();

        // An event has its input to itself.
        Input[] inputs =
        [
            .. Run.Simulation.Components.SelectMany(component => component.Inputs)
                .Where(input => input.Connection is null && builder.Events.All(timed => timed.Target != input.FullName)),
        ];
        IEnumerable<Variable> outputs = original is null
            ? Run.Recorded.Except(inputs)
            : Run.Simulation.Components[0].Outputs.Where(output => output.IsRecordedByDefault || original.Find(output.Name)!.IsUsed);
        FmuVariable[] signals = [.. inputs.Select(DescribeInput), .. outputs.Select(output => Describe(output, Role.Output))];
        foreach ((string name, Value value) in Run.Parameters.Where(parameter => IsExposed(parameter.Name, parameter.Value)))
            _all.Add(DescribeParameter(name, value, isTaken: name == "time" || signals.Any(signal => signal.Name == name)));
        _all.AddRange(signals);
    }

    /// <summary>The run that was built to find them. It has not started.</summary>
    public ScenarioRun Run { get; }

    public IReadOnlyList<FmuVariable> All => _all;

    // The comment after a parameter is all the description that it has.
    private static string CommentAt(SourceLocation location) =>
        location is { File: { } file, Line: > 0 }
            && TextFile.Read(file, YamlReader.MostBytes).Split('\n').ElementAtOrDefault(location.Line - 1)
            ?.Split(" # ", 2) is [var code, var comment] && !code.Contains('{')
            ? comment.Trim()
            : "";

    private ScenarioBuilder Builder(string? varied) => new(_scenario)
    {
        Varied = varied is null ? null : new HashSet<string> { varied },
        Connected = (wiring, _) =>
        {
            foreach (Input input in wiring.Parts.SelectMany(part => part.Component?.Inputs ?? []).Where(WasConnected))
                input.Set(input.Value, input.Text);
        },
    };

    private bool WasConnected(Input input) => _original?.Find(input.Name) is Input { Connection: not null };

    private FmuVariable Describe(Variable signal, Role role) =>
        new(_original is null || signal.Name == "time" ? signal.FullName : signal.Name, signal.FullName, role, signal.Kind)
        {
            Description = signal.Description,
            Unit = signal.Unit.IsKnown ? signal.Unit : _original?.Find(signal.Name)?.Unit ?? Unit.Unspecified,
        };

    private FmuVariable DescribeInput(Input input) =>
        Describe(input, Role.Input) with { Start = input.Value, StartText = input.Text ?? "", WasConnected = WasConnected(input) };

    // A list has no scalar form, and another path would name a file that did not come along.
    private bool IsExposed(string name, Value value)
    {
        if (value.Node is ListNode or MapNode || (value.TryQuantity(out Quantity number) && !double.IsFinite(number.Si))
            || (value.Node is ScalarNode text && _scenario.Files.Located.ContainsKey(new FileReference(text.Location.File, text.Text))))
        {
            return false;
        }

        if (_original is null)
            return true;
        ScenarioBuilder builder = Builder(name);
        builder.Build().Dispose();
        return builder.Parts[0].IsVaried;
    }

    private FmuVariable DescribeParameter(string name, Value value, bool isTaken)
    {
        MapEntry declared = ((MapNode)_scenario.Root["parameters"]!).Entries[name];
        Node written = _scenario.Assignments.LastOrDefault(assignment => assignment.Name == name)?.Value ?? declared.Value;
        bool isCalculated = written is ScalarNode { IsExpression: true } source
            && Expression.Of(source).Walk().OfType<Name>().Any(used => Run.ParameterSet!.Declares(used.Text));
        bool isNumber = value.TryQuantity(out Quantity number);
        VariableKind kind = value.Node is ScalarNode { AsFlag: not null } ? VariableKind.Boolean
            : isNumber ? VariableKind.Real
            : VariableKind.Text;
        Unit unit = kind == VariableKind.Real && !number.IsBare ? Unit.Si(number.Dimension) : Unit.Unspecified;
        return new FmuVariable(isTaken ? $"parameters.{name}" : name, name, isCalculated ? Role.CalculatedParameter : Role.Parameter, kind)
        {
            Start = isNumber ? number.Si : 0,
            StartText = isNumber ? "" : value.ToString(),
            Description = CommentAt(declared.KeyLocation) is { Length: > 0 } comment ? comment
                : isCalculated ? $"Computed as {Assignment.ToText(written)[1..]}"
                : $"The scenario's parameter {name}.",
            Unit = unit,
            DisplayUnit = unit.IsKnown && number.Unit.Symbol != unit.Symbol ? number.Unit : null,
        };
    }
}
