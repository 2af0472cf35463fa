namespace CoSim.Tests;

public class LibraryExampleTests
{
    // The manual shows the text between the two marks; a test holds it to this file.
    // begin example
    /// <summary>A cabin that loses heat to the outside: C dT/dt = P - (T - 0 degC) / R.</summary>
    private sealed class Cabin : Component
    {
        private readonly Input _heating;
        private readonly Output _temperature;

        public Cabin()
        {
            _heating = AddInput("heating", "kW", "Heat put in.");
            _temperature = AddOutput("temperature", "degC", "Air temperature.", isState: true);
        }

        protected override void Step(in StepInterval step) =>
            _temperature.Value += (_heating.Value - (_temperature.Value / 4)) * step.Seconds / 50;
    }

    [Test]
    public void A_heated_cabin_settles()
    {
        var system = new SystemBuilder();
        system.Add("cabin", new Cabin());
        system.Add(new TimedEvent("cabin.heating", EventAction.Override, SimTime.FromMinutes(1), Quantity.Parse("5000 W")));
        using Simulation simulation = system.Build(new RunSchedule(Step: SimTime.FromSeconds(1), Stop: SimTime.FromHours(1)));
        var history = new SignalHistory(simulation, "cabin.temperature");

        simulation.Run();

        Assert.That(history["cabin.temperature"][^1], Is.EqualTo(20).Within(1e-3));
    }

    // end example
}
