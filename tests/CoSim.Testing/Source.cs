namespace CoSim.Testing;

/// <summary>Drives a component under test: its output <c>value</c> is a function of the time, in s, at the start of each step.</summary>
public sealed class Source : Component
{
    private readonly Func<double, double> _valueAt;
    private double _start;

    public Source(Unit unit, Func<double, double> valueAt)
    {
        _valueAt = valueAt;
        Value = AddOutput("value", unit, "The signal.");
    }

    public Output Value { get; }

    protected override void Start(RunContext run) => _start = run.Schedule.Start.Seconds;

    protected override void Initialize() => Value.Value = _valueAt(_start);

    protected override void Step(in StepInterval step) => Value.Value = _valueAt(step.Start.Seconds);

    protected override void ExchangeState(StateArchive state)
    {
    }
}
