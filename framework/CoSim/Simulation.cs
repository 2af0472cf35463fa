namespace CoSim;

/// <summary>
/// The master: one run of a system. Call <see cref="Run"/>, or drive it with <see cref="Initialize"/>, <see cref="Step"/> and
/// <see cref="Terminate"/>. When a call fails, the components have been terminated before the exception arrives.
/// </summary>
public sealed partial class Simulation : IDisposable
{
    private readonly VariableDirectory _variables;
    private readonly Stepper _stepper;
    private readonly List<string> _warnings = [];
    private IRunObserver[] _observers = [];
    private IManipulator[] _manipulators = [];
    private int _startedCount;
    private long _gridPoint;
    private SimTime _time;

    internal Simulation(
        RunSchedule schedule, StepOrder order, IReadOnlyList<Connection> connections, VariableDirectory variables, Stepper stepper)
    {
        Schedule = schedule;
        Components = order.Components;
        Loops = order.Loops;
        Connections = connections;
        _variables = variables;
        _stepper = stepper;
        _time = schedule.Start;
    }

    /// <summary>Raised as each warning is given.</summary>
    public event Action<string>? Warned;

    public RunSchedule Schedule { get; }

    /// <summary>The components in step order.</summary>
    public IReadOnlyList<Component> Components { get; }

    public IReadOnlyList<Connection> Connections { get; }

    /// <summary>The loops that the master broke, each starting with the component whose inputs it delayed.</summary>
    public IReadOnlyList<IReadOnlyList<Component>> Loops { get; }

    public SimTime Time => _time;

    public long StepsDone => _gridPoint;

    public RunStatus Status { get; private set; }

    /// <summary>The component that asked for the run to end early, if one did.</summary>
    public Component? StoppedBy { get; private set; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <inheritdoc cref="RunContext.IsReported"/>
    public bool IsReported { get; set; } = true;

    /// <inheritdoc cref="RunContext.ResultFolder"/>
    public string? ResultFolder { get; set; }

    internal CancellationToken Cancellation { get; private set; }

    /// <summary>Finds a variable to read, and tells the system that it is needed. Call it before the run starts.</summary>
    /// <exception cref="InputException">There is no such variable.</exception>
    public Variable Probe(string fullName) =>
        Probe(_variables.Find(fullName) ?? throw new InputException(default, _variables.Explain(fullName)));

    public void Add(IRunObserver observer) => _observers = [.. _observers, observer];

    public void Add(IManipulator manipulator) => _manipulators = [.. _manipulators, manipulator];

    /// <summary>Runs to the stop time and terminates.</summary>
    /// <exception cref="SimulationException">A component failed.</exception>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public void Run(CancellationToken cancellation = default)
    {
        Cancellation = cancellation;
        if (Status == RunStatus.NotStarted)
            Initialize();
        AdvanceTo(Schedule.Stop);
        Terminate();
    }

    /// <summary>Makes one base step.</summary>
    /// <returns>False, without stepping, once the run has reached its end.</returns>
    public bool Step()
    {
        SimTime before = _time;
        AdvanceTo(Schedule.Start + (Schedule.Step * (_gridPoint + 1)));
        return _time > before;
    }

    /// <summary>Steps up to a time, never past the stop time. A time between two base steps splits that step.</summary>
    public void AdvanceTo(SimTime time)
    {
        RequireRunning();
        try
        {
            StepUntil(time < Schedule.Stop ? time : Schedule.Stop);
        }
        catch (Exception exception)
        {
            Abort(exception, _stepper.Current);
        }
    }

    public Ledger GetLedger()
    {
        Ledger ledger = LedgerBuilder.Build(Status == RunStatus.NotStarted ? [] : Components, Connections);
        ledger.HasUnfinishedStep = _stepper.Current is not null;
        return ledger;
    }

    /// <summary>Collects the figures and facts that the components have to show.</summary>
    public Findings GetFindings()
    {
        var findings = new Findings();
        foreach (Component component in Components.Take(_startedCount))
            component.CallReport(findings);
        return findings;
    }

    /// <summary>The state of the whole system between two steps. It fits any system built from the same description.</summary>
    /// <exception cref="NotSupportedException">A component cannot save its state.</exception>
    public byte[] SaveState()
    {
        RequireRunning();
        return SystemState.Save(Components, ExchangeState);
    }

    /// <summary>Returns to a saved state. Observers are not wound back.</summary>
    /// <exception cref="InvalidDataException">The state is damaged or belongs to another system; nothing was changed.</exception>
    public void RestoreState(byte[] state)
    {
        RequireRunning();
        SystemState.Restore(state, Components, ExchangeState);
        StoppedBy = null;
    }

    internal static Variable Probe(Variable variable)
    {
        variable.IsUsed = variable.IsObserved = true;
        return variable;
    }

    internal void RequestStop(Component component) => StoppedBy ??= component;

    internal void Warn(string message)
    {
        lock (_warnings)
        {
            if (_warnings.Contains(message))
                return;
            _warnings.Add(message);
        }

        Warned?.Invoke(message);
    }

    private void StepUntil(SimTime target)
    {
        (SimTime baseStep, SimTime stop) = (Schedule.Step, Schedule.Stop);
        SimTime nextOnGrid = Schedule.Start + (baseStep * (_gridPoint + 1));
        double baseSeconds = baseStep.Seconds;
        CancellationToken cancellation = Cancellation;
        while (_time < target && StoppedBy is null)
        {
            cancellation.ThrowIfCancellationRequested();
            SimTime end = nextOnGrid < target ? nextOnGrid : target;
            bool endsOnGrid = end == nextOnGrid || end == stop;
            var step = new StepInterval(_time, end, end - _time == baseStep ? baseSeconds : (end - _time).Seconds, end == stop);
            foreach (IManipulator manipulator in _manipulators)
                manipulator.BeforeStep(step);

            _stepper.Step(step, endsOnGrid ? _gridPoint + 1 : -1);
            _time = end;
            _gridPoint += endsOnGrid ? 1 : 0;
            nextOnGrid += baseStep;
            foreach (IRunObserver observer in _observers)
                observer.Stepped(step);
        }
    }

    private void ExchangeState(StateArchive state)
    {
        state.Value(ref _time);
        state.Value(ref _gridPoint);
        _stepper.ExchangeState(state);
    }

    private void RequireRunning()
    {
        if (Status != RunStatus.Running)
            throw new InvalidOperationException(Status == RunStatus.NotStarted ? "Initialize the simulation first." : "The run has ended.");
    }
}
