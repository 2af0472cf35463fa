using CoSim.Scenarios;

namespace CoSim.Hil.Tests;

/// <summary>Gives the tool a component that never returns from its second step.</summary>
public sealed class HangingLibrary : IComponentLibrary
{
    public void AddTo(ComponentCatalogue catalogue) => catalogue.Add(new ComponentType("hanging", "Hangs.", _ => new Hanging()));

    private sealed class Hanging : Component
    {
        protected override void Step(in StepInterval step) => Thread.Sleep(step.Start == SimTime.Zero ? 0 : Timeout.Infinite);
    }
}
