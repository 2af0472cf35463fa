using CoSim.Fmi.Export.Model;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Runtime;

/// <summary>A run of the exported scenario with the importer's settings, and its signals by value reference.</summary>
internal sealed class BoundRun : IDisposable
{
    private readonly IReadOnlyList<FmuVariable> _variables;
    private readonly Setting[] _settings;
    private readonly ScenarioRun _run;

    // Null where a parameter has switched the signal's component off: it then reads 0, as in a scenario.
    private readonly Variable?[] _signals;

    /// <param name="scenario">The scenario, with the importer's start and stop time.</param>
    /// <param name="variables">The FMU's variables.</param>
    /// <param name="settings">The instance's settings, which stay shared with it.</param>
    /// <exception cref="InputException">The settings are not valid.</exception>
    public BoundRun(Scenario scenario, IReadOnlyList<FmuVariable> variables, Setting[] settings)
    {
        (_variables, _settings, _signals) = (variables, settings, new Variable?[variables.Count]);
        _run = new ScenarioBuilder(scenario.With(Parameters(scenario))) { IsReported = false, Connected = Bind }.Build();
        Simulation = _run.Simulation;
    }

    public Simulation Simulation { get; }

    public IEnumerable<string> Warnings => _run.Warnings.Select(warning => warning.Message);

    public double NumberOf(int reference) =>
        _signals[reference]?.Value ?? (IsCalculated(reference) ? Calculated(reference).AsQuantity().Si : 0);

    public string TextOf(int reference) => _signals[reference]?.Text ?? (IsCalculated(reference) ? Calculated(reference).ToString() : "");

    /// <summary>Passes an input's new setting on.</summary>
    /// <exception cref="InputException">Its component cannot take this input together with the others; it stays undriven.</exception>
    public void Apply(int reference)
    {
        if (_signals[reference] is not Input input)
            return;
        (bool wasDriven, double before) = (input.IsDriven, input.Value);
        input.Set(_settings[reference].Number, _settings[reference].Text);
        if (!wasDriven && Settle(input.Owner, Simulation.Schedule) is { } objection)
        {
            (input.IsDriven, input.Stored) = (false, before);
            throw new InputException(default, $"{input.Owner.Name}: {objection}");
        }
    }

    public void Dispose() => _run.Dispose();

    private bool IsCalculated(int reference) => _variables[reference].Role == Role.CalculatedParameter;

    private Value Calculated(int reference) => _run.ParameterSet!.Get(_variables[reference].Source);

    private IEnumerable<Assignment> Parameters(Scenario scenario)
    {
        var exported = new ParameterSet(scenario.Root["parameters"] as MapNode ?? new MapNode(), scenario.Catalogue);
        foreach (Assignment assignment in scenario.Assignments)
            exported.Assign(assignment);
        foreach ((FmuVariable variable, Setting setting) in _variables.Zip(_settings))
        {
            if (variable.Role != Role.Parameter || setting.Drive != Drive.Given)
                continue;
            var location = new SourceLocation(null) { Option = $"parameter {variable.Name}" };
            yield return new Assignment(variable.Source, variable.Kind switch
            {
                VariableKind.Text => new ScalarNode(setting.Text!, location),
                VariableKind.Boolean => new ScalarNode(setting.Number != 0 ? "true" : "false", location),
                _ => new ScalarNode(exported.Get(variable.Source).AsQuantity().WithSi(setting.Number), location),
            });
        }
    }

    private void Bind(Wiring wiring, RunSchedule schedule)
    {
        for (int reference = 0; reference < _signals.Length; reference++)
        {
            FmuVariable variable = _variables[reference];
            Variable? signal = variable.Role is Role.Input or Role.Output ? wiring.System.Variables.Find(variable.Source) : null;

            // A parameter can also switch on the component that feeds an input; that connection then wins.
            if (signal is null || (variable.Role == Role.Input && signal is not Input { Connection: null }))
                continue;
            _signals[reference] = variable.Role == Role.Output ? Simulation.Probe(signal) : signal;
            if (variable.Role == Role.Input && _settings[reference] is { Drive: not Drive.Idle } setting)
                ((Input)signal).Set(setting.Number, setting.Text);
        }

        foreach (Part part in wiring.Parts.Where(part => part is { IsEnabled: true, IsFaulty: false, Component: not null }))
            Settle(part.Component!, schedule);
    }

    /// <summary>Lets an assumed input give way, if that answers the component's objection.</summary>
    /// <returns>The objection that remains.</returns>
    private string? Settle(Component component, RunSchedule schedule)
    {
        schedule = schedule with { Step = schedule.Step * component.StepMultiple };
        string? objection = component.CallCheck(schedule);
        for (int reference = 0; reference < _signals.Length && objection is not null; reference++)
        {
            if (_settings[reference].Drive != Drive.Assumed || _signals[reference] is not Input rival || rival.Owner != component)
                continue;
            rival.IsDriven = false;
            if (component.CallCheck(schedule) is null)
                (objection, _settings[reference]) = (null, _settings[reference] with { Drive = Drive.Idle });
            else
                rival.IsDriven = true;
        }

        return objection;
    }
}
