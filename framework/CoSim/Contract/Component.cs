using System.Runtime.CompilerServices;

namespace CoSim;

/// <summary>
/// Anything that takes part in a run: a model, an FMU or a device. The constructor reads settings and declares
/// variables, and touches nothing outside the process. The master then calls <see cref="Start"/> once,
/// <see cref="Initialize"/> one or more times, <see cref="BeginStepping"/> once, <see cref="Step"/> for each step and
/// <see cref="Terminate"/> once. After an error anywhere in the system, every component that was started is
/// terminated and none is stepped again. An instance serves one run.
/// </summary>
public abstract class Component
{
    private readonly List<Input> _inputs = [];
    private readonly List<Output> _outputs = [];
    private readonly Dictionary<string, Variable> _variables = new(StringComparer.Ordinal);

    /// <param name="settings">What the constructor reads. A setting named after an input gives that input a constant value.</param>
    protected Component(Settings? settings = null) => Settings = settings;

    /// <summary>The name under which it was added to a system.</summary>
    public string Name { get; internal set; } = "";

    public IReadOnlyList<Input> Inputs => _inputs;

    public IReadOnlyList<Output> Outputs => _outputs;

    /// <summary>True for a real device. It is terminated before all others, and studies refuse it.</summary>
    public virtual bool IsHardware => false;

    /// <summary>How long its own content lasts, in s, so that a scenario can stop when a cycle or a route ends.</summary>
    internal virtual double? Duration => null;

    /// <summary>True when only the last step does anything, which spares the master a call in every other.</summary>
    internal virtual bool ActsOnlyAtEnd => false;

    internal Settings? Settings { get; }

    internal EnergyAccount? Account { get; private set; }

    /// <summary>The position in its system.</summary>
    internal int Index { get; set; } = -1;

    /// <summary>How many base steps make one step of this component.</summary>
    internal long StepMultiple { get; set; } = 1;

    internal IEnumerable<string> VariableNames => _variables.Keys;

    /// <summary>The component's page in the energy ledger. Using it puts the component in the ledger.</summary>
    protected EnergyAccount Energy
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Account ?? OpenAccount();
    }

    /// <summary>The energy held now in J, worked out from the state, so that the ledger can check the booked flows against it.</summary>
    protected virtual double StoredEnergy => 0;

    public Variable? Find(string name) => _variables.GetValueOrDefault(name);

    /// <summary>Once initialised: what steps this component, and perhaps the next ones too, at less cost; and how many in all.</summary>
    internal virtual (Component StandIn, int Count) Join(IEnumerable<Component> following) => (this, 1);

    internal string? CallCheck(RunSchedule schedule) => Check(schedule);

    internal void CallStart(RunContext run) => Start(run);

    internal void CallInitialize() => Initialize();

    internal void CallBeginStepping() => BeginStepping();

    internal void CallStep(in StepInterval step) => Step(step);

    internal void CallTerminate(RunStatus status) => Terminate(status);

    internal void CallExchangeState(StateArchive state) => ExchangeState(state);

    internal void CallReport(Findings findings) => Report(findings);

    internal double CallStoredEnergy() => StoredEnergy;

    protected internal Input AddInput(string name, Unit unit, string description, double start = 0, VariableKind kind = VariableKind.Real)
    {
        var input = new Input(this, name, unit, description, kind, start);
        _variables.Add(name, input);
        _inputs.Add(input);
        Settings?.ApplyConstant(input);
        return input;
    }

    /// <summary>Declares an output. See <see cref="Output.IsState"/> for <paramref name="isState"/>.</summary>
    protected internal Output AddOutput(
        string name, Unit unit, string description, bool isState = false, VariableKind kind = VariableKind.Real)
    {
        var output = new Output(this, name, unit, description, kind, isState);
        _variables.Add(name, output);
        _outputs.Add(output);
        return output;
    }

    /// <summary>Lets a variable be found under a second name.</summary>
    protected void AddAlias(string name, Variable variable) => _variables.Add(name, variable);

    /// <summary>Says why the component cannot run as connected or on this schedule, whose step is its own; null when it can.</summary>
    protected virtual string? Check(RunSchedule schedule) => null;

    /// <summary>Takes resources. Inputs are not valid yet.</summary>
    protected virtual void Start(RunContext run)
    {
    }

    /// <summary>Sets the outputs at the start time from the inputs. In a loop it is repeated until the values settle.</summary>
    protected virtual void Initialize()
    {
    }

    /// <summary>Ends initialisation: inputs have their final start values.</summary>
    protected virtual void BeginStepping()
    {
    }

    /// <summary>Advances over one step and sets the outputs. It should not allocate.</summary>
    protected abstract void Step(in StepInterval step);

    /// <summary>Makes the component safe and frees its resources, also when <see cref="Start"/> failed half way.</summary>
    protected virtual void Terminate(RunStatus status)
    {
    }

    /// <summary>
    /// Passes every field that changes in a step through the archive. Variables and the energy account are taken care of.
    /// </summary>
    protected virtual void ExchangeState(StateArchive state) =>
        throw new NotSupportedException($"{Name} cannot save and restore its state.");

    /// <summary>Adds figures and facts to the results, after the run has ended in any way.</summary>
    protected virtual void Report(Findings findings)
    {
    }

    private EnergyAccount OpenAccount() => Account = new EnergyAccount();
}
