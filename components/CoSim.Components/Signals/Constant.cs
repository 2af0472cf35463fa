using CoSim.Scenarios;

namespace CoSim.Components.Signals;

/// <summary>A value that never changes.</summary>
internal sealed class Constant : Component
{
    public Constant(Settings settings)
        : base(settings)
    {
        Quantity value = settings.Quantity("value", "The value, with its unit.");
        AddOutput("value", value.IsBare ? Unit.Inherited : Unit.Si(value.Dimension), "The value in SI.", isState: true).Value = value.Si;
    }

    public static ComponentType Type { get; } =
        new("constant", "A value that never changes.", settings => new Constant(settings)) { Family = "Signals" };

    internal override bool ActsOnlyAtEnd => true;

    protected override void Step(in StepInterval step)
    {
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
