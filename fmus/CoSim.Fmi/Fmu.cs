using CoSim.Fmi.Description;
using CoSim.Fmi.Import;
using CoSim.Fmi.Native;

namespace CoSim.Fmi;

/// <summary>
/// An FMI 2.0 or 3.0 co-simulation FMU as a component: <c>new Fmu(new Settings { ["fmu"] = "model.fmu" })</c>. Its native code is
/// loaded only when the run starts. Every run makes the same sequence of calls: instantiate, set start values, enter
/// initialisation, pass the connections until they settle, exit initialisation, and then set, step and get.
/// </summary>
#pragma warning disable CA1001 // The master ends a component through Terminate.
public sealed class Fmu : Component
#pragma warning restore CA1001
{
    private readonly FmuSettings _setup;
    private readonly FmuPorts? _ports;
    private readonly StorageBooks? _books;
    private RunContext _run = null!;
    private FmuSession? _session;
    private IFmuInstance _instance = null!;
    private PortExchange _exchange = null!;
    private FmuClock _clock;
    private double? _stoppedAt;

    public Fmu(Settings settings, FmiOptions? options = null)
        : this(settings, FmuSettings.Read(settings, "fmu", options ?? new FmiOptions()), null)
    {
    }

    /// <summary>
    /// Makes the component from settings that have been read, in the place of <paramref name="original"/> if there is one.
    /// </summary>
    internal Fmu(Settings settings, FmuSettings setup, Component? original)
        : base(settings)
    {
        _setup = setup;
        if (setup.File is null)
        {
            // Without the file, nobody knows which keys are inputs.
            settings.Allow([.. settings.Keys]);
            return;
        }

        _ports = new FmuPorts(this, setup, original, AddAlias);
        if (original is not null)
            _ports.CompareWithOriginal(settings);
        if (StorageBooks.IsStore(this))
            _books = new StorageBooks(this, Energy);
    }

    internal IReadOnlyList<FmuPort> Ports => _ports!.All;

    protected override double StoredEnergy => _books?.StoredEnergy ?? 0;

    private ModelDescription Model => _setup.File!.Model;

    /// <summary>The input of that name, or all elements of the input array of that name.</summary>
    internal (FmuPort Port, Variable[] Elements)? FindInputs(string name) =>
        Find(name) is Input input ? (Ports.First(port => port.Elements.Contains(input)), [input])
        : Model.Find(name) is { IsInput: true } array && Ports.First(port => port.Variable == array) is var whole ? (whole, whole.Elements)
        : null;

    internal override (Component StandIn, int Count) Join(IEnumerable<Component> following)
    {
        FmuSequence.Link? LinkOf(Component component) =>
            component is Fmu { _instance: NativeInstance native, _exchange.OnlyReals: var (inputs, outputs) } fmu && fmu._clock == _clock
                ? new FmuSequence.Link(fmu, native, inputs, outputs, fmu._books)
                : null;
        FmuSequence.Link[] links = [.. following.Prepend(this).Select(LinkOf).TakeWhile(link => link is not null)!];
        return links.Length == 0 ? (this, 1) : (new FmuSequence(links, _clock), links.Length);
    }

    /// <summary>Ends the run because the model has asked for that.</summary>
    internal void Stop()
    {
        _stoppedAt = _instance.StopTime;
        _run.RequestStop();
    }

    protected override string? Check(RunSchedule schedule) =>
        _ports!.TwoWriters
        ?? FmuClock.Objection(Model, schedule, doubt => Settings!.Scope.Problems.Warn(Settings.Location, $"{Name}: {doubt}"));

    protected override void Start(RunContext run)
    {
        (_run, _clock, _session) = (run, new FmuClock(Model, run.Schedule), new FmuSession(Name, _setup, run));
        _instance = _session.Open(_clock);
        _setup.Start!.Apply(_instance);
        _instance.Perform(FmuCall.EnterInitialization);
        _exchange = new PortExchange(_instance, _ports!.All);
    }

    protected override void Initialize()
    {
        _exchange.SetInputs();
        _exchange.GetOutputs(isInitialising: true);
    }

    protected override void BeginStepping()
    {
        _exchange.SetInputs();
        _instance.Perform(FmuCall.ExitInitialization);
        _exchange.GetOutputs(isInitialising: false);
        _books?.Open();
    }

    protected override void Step(in StepInterval step)
    {
        (double time, double size) = _clock.Of(step);
        if (!_exchange.Step(time, size))
            Stop();
        _books?.Book(step.Seconds);
    }

    protected override void Terminate(RunStatus status) => _session?.Dispose();

    protected override void ExchangeState(StateArchive state)
    {
        if (!Model.CanSaveState)
            throw new NotSupportedException($"{Name} cannot save and restore its state: its FMU does not declare canGetAndSetFMUState.");
        byte[] bytes = state.IsRestoring ? [] : _instance.SaveState();
        state.Array(ref bytes);
        _books?.ExchangeState(state);
        if (!state.IsRestoring)
            return;
        _instance.RestoreState(bytes);
        _exchange.Forget();
        _stoppedAt = null;
    }

    protected override void Report(Findings findings)
    {
        if (_stoppedAt is { } seconds)
            findings.Add($"{Name}.stopped_at", Quantity.FromSi(seconds, Dimension.Time));
    }
}
