using CoSim.Components;
using CoSim.Fmi.Export.Model;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Runtime;

/// <summary>
/// One instance of an exported FMU, for either version of FMI. The run is built when a value is first needed, and again if a
/// setting changes before stepping begins. A call that is refused throws and changes nothing.
/// </summary>
internal sealed class ModelInstance : IDisposable
{
    private const double StepsWithoutStopTime = 1e10;

    private readonly Scenario _scenario;
    private readonly FmuVariable[] _variables;
    private readonly Setting[] _settings;
    private readonly Action<string> _warn;
    private Phase _phase;
    private SimTime _start;
    private SimTime _stop;
    private BoundRun? _run;

    /// <param name="resources">The FMU's resources folder.</param>
    /// <param name="warn">Takes the run's warnings.</param>
    public ModelInstance(string resources, Action<string> warn)
    {
        Manifest = FmuManifest.Read(resources);
        (ScalarNode entry, InputFiles files, IReadOnlyList<Assignment> assignments) = FileBundle.Open(resources);
        Scenario whole = Scenario.Load(entry, BuiltInComponents.CreateCatalogue(), files).With(assignments);
        _scenario = ScenarioCut.Of(whole, Manifest.Component, Manifest.Schedule);
        (_variables, _settings, _warn) = ([.. Manifest.Variables], new Setting[Manifest.Variables.Count], warn);
        Reset();
    }

    public FmuManifest Manifest { get; }

    public SimTime Time => _run?.Simulation.Time ?? _start;

    /// <summary>True when a component has ended the run.</summary>
    public bool HasStopped => _run?.Simulation.StoppedBy is not null;

    private BoundRun Run => _run ??= Start();

    public void Reset()
    {
        Dispose();
        _phase = Phase.Instantiated;
        Schedule(Manifest.Schedule.Start.Seconds, null);
        foreach ((int reference, FmuVariable variable) in _variables.Index())
        {
            string? text = variable.Kind == VariableKind.Text ? variable.StartText : null;
            _settings[reference] = new Setting(variable.Start, text, variable.WasConnected ? Drive.Assumed : Drive.Idle);
        }
    }

    public void Schedule(double start, double? stop)
    {
        Require(Phase.Instantiated);
        double end = stop is < SimTime.LargestSeconds or double.NaN ? stop.Value : SimTime.LargestSeconds;
        if (!(start >= -SimTime.LargestSeconds && start <= end))
            throw new ArgumentException(FormattableString.Invariant($"a run from {start} s to {end} s is not possible"));
        Dispose();
        _start = SimTime.FromSeconds(start);
        _stop = SimTime.FromSeconds(Math.Min(end, start + (StepsWithoutStopTime * Manifest.Schedule.Step.Seconds)));
    }

    public void EnterInitialization()
    {
        Require(Phase.Instantiated);
        _phase = Phase.Initializing;
    }

    public void ExitInitialization()
    {
        Require(Phase.Initializing);
        _run = Run;
        _phase = Phase.Stepping;
    }

    public void Step(double from, double size)
    {
        Require(Phase.Stepping);
        Simulation simulation = _run!.Simulation;
        SimTime end = CommunicationStep.End(simulation.Schedule, simulation.Time, from, size);
        _phase = Phase.Failed;
        simulation.AdvanceTo(end);
        _phase = Phase.Stepping;
    }

    // The simulation is left as it is, so that its last values can be read and its state saved.
    public void Terminate()
    {
        Require(Phase.Stepping);
        _phase = Phase.Terminated;
    }

    public double GetNumber(uint reference, VariableKind kind) => Find(reference, kind).Role switch
    {
        Role.Time => Time.Seconds,
        Role.Parameter or Role.Input => _settings[reference].Number,
        _ => Run.NumberOf((int)reference),
    };

    public string GetText(uint reference) =>
        Find(reference, VariableKind.Text).IsSettable ? _settings[reference].Text! : Run.TextOf((int)reference);

    public void Set(uint reference, VariableKind kind, double number, string? text = null)
    {
        FmuVariable variable = Find(reference, kind);
        Setting before = _settings[reference];
        if (!variable.IsSettable || !double.IsFinite(number))
            throw new ArgumentException($"{variable.Name} {(variable.IsSettable ? "must be a finite number" : "can only be read")}");
        if (_phase > (variable.Role == Role.Input ? Phase.Stepping : Phase.Initializing))
            throw new InvalidOperationException($"{variable.Name} cannot be set {Describe(_phase)}");
        if (number == before.Number && text == before.Text)
            return;

        _settings[reference] = new Setting(number, text, Drive.Given);
        try
        {
            if (_phase == Phase.Stepping)
                _run!.Apply((int)reference);
            else
                Dispose();
        }
        catch (InputException)
        {
            _settings[reference] = before;
            throw;
        }
    }

    public Snapshot Save() => _phase == Phase.Failed
        ? throw new InvalidOperationException($"there is no state to save {Describe(_phase)}")
        : new Snapshot(_phase, _start, _stop, [.. _settings], _phase >= Phase.Stepping ? _run!.Simulation.SaveState() : []);

    public void Restore(Snapshot state)
    {
        if (_phase is not (Phase.Stepping or Phase.Terminated) || state.Phase < Phase.Stepping || !IsBuiltLike(state))
            Dispose();
        (_phase, _start, _stop) = (Phase.Failed, state.Start, state.Stop);
        state.Settings.CopyTo(_settings, 0);
        if (state.Phase >= Phase.Stepping)
            Run.Simulation.RestoreState(state.System);
        _phase = state.Phase;
    }

    /// <summary>Drops the run.</summary>
    public void Dispose()
    {
        _run?.Dispose();
        _run = null;
    }

    private static string Describe(Phase phase) => phase switch
    {
        Phase.Instantiated => "before initialization mode",
        Phase.Initializing => "in initialization mode",
        Phase.Stepping => "after initialization",
        Phase.Terminated => "after termination",
        _ => "after an error; reset the FMU or set an earlier state",
    };

    private bool IsBuiltLike(Snapshot state) =>
        (state.Start, state.Stop) == (_start, _stop) && _variables.Index().All(each => each.Item.Role == Role.Input
            ? state.Settings[each.Index].Drive == _settings[each.Index].Drive
            : state.Settings[each.Index] == _settings[each.Index]);

    private BoundRun Start()
    {
        var run = new BoundRun(_scenario.With([ScenarioCut.Time("start", _start), ScenarioCut.Time("stop", _stop)]), _variables, _settings);
        foreach (string warning in run.Warnings)
            _warn(warning);
        run.Simulation.Warned += _warn;
        run.Simulation.Initialize();
        return run;
    }

    private FmuVariable Find(uint reference, VariableKind kind) =>
        reference >= _variables.Length ? throw new ArgumentException($"there is no variable with the value reference {reference}")
        : _variables[reference].Kind != kind ? throw new ArgumentException($"{_variables[reference].Name} is of another type")
        : _variables[reference];

    private void Require(Phase phase)
    {
        if (_phase != phase)
            throw new InvalidOperationException($"this call is not allowed {Describe(_phase)}");
    }
}
