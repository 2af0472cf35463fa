using CoSim.Scenarios;

namespace CoSim.Components.Signals;

/// <summary>value(t) = initial + integral of rate dt. It is exact, because a rate is its mean over the step.</summary>
internal sealed class Integrator : Component
{
    private readonly Input _rate;
    private readonly Output _value;

    public Integrator(Settings settings)
        : base(settings)
    {
        Quantity initial = settings.Quantity("initial", "The start value. Its unit, as in '0 kWh', gives the ports theirs.");
        _rate = AddInput("rate", initial.IsBare ? Unit.Unspecified : Unit.Si(initial.Dimension / Dimension.Time), "What is integrated.");
        _value = AddOutput("value", initial.IsBare ? Unit.Unspecified : Unit.Si(initial.Dimension), "The running total.", isState: true);
        _value.Value = initial.Si;
    }

    public static ComponentType Type { get; } =
        new("integrator", "A running total, such as energy from power.", settings => new Integrator(settings)) { Family = "Signals" };

    protected override void Step(in StepInterval step) => _value.Value += _rate.Value * step.Seconds;

    protected override void ExchangeState(StateArchive state)
    {
    }
}
