namespace CoSim.Tests;

public class LedgerTests
{
    private static Ledger Run(bool delayed, double unbooked = 0)
    {
        var system = new SystemBuilder();
        var load = system.Add("load", new Load());
        var relay = system.Add("relay", Block.Gain(1, input: "W", output: "W"));
        var supply = system.Add("supply", new Supply(unbooked));
        system.Add("watcher", Block.Gain(1, input: "W"));
        system.Connect(load.Outputs[0], relay.In);
        system.Connect(relay.Out, supply.Inputs[0], delayed);
        system.Connect("relay.y", "watcher.u");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 10));
        simulation.Run();
        return simulation.GetLedger();
    }

    [Test]
    public void A_sound_system_closes() => Assert.That(Run(delayed: false).Entries, Is.EqualTo(new[]
    {
        new LedgerEntry("load", In: 55, Out: 55, Stored: 0, Lost: 0),
        new LedgerEntry("supply", In: 110, Out: 55, Stored: 0, Lost: 55),
    }));

    [Test]
    public void A_delay_shows_as_the_energy_of_the_last_step()
    {
        Ledger ledger = Run(delayed: true);

        Assert.That(ledger.Junctions.Single().Residual, Is.EqualTo(-10));
        Assert.That(ledger.RelativeResidual, Is.EqualTo(10 / 90.0));
    }

    [Test]
    public void A_loss_that_is_not_booked_shows() => Assert.That(Run(delayed: false, unbooked: 0.2).Residual, Is.EqualTo(11).Within(1e-9));

    [Test]
    public void Power_from_a_signal_without_an_account_is_not_checked()
    {
        var system = new SystemBuilder();
        system.Connect(system.Add("profile", new Source("W", _ => 5)).Value, system.Add("supply", new Supply(0)).Inputs[0]);
        using Simulation simulation = system.Build(Schedules.Seconds(1, 10));
        simulation.Run();

        Assert.That((simulation.GetLedger().Junctions.Single().IsClosed, simulation.GetLedger().Residual), Is.EqualTo((false, 0.0)));
    }

    private sealed class Load : Component
    {
        private readonly EnergyTerminal _terminal;

        public Load() => _terminal = Energy.AddTerminal(AddOutput("power", "W", ""));

        protected override void Step(in StepInterval step)
        {
            Outputs[0].Value = step.End.Seconds;
            _terminal.Receive(Outputs[0].Value * step.Seconds);
            Energy.Release(Outputs[0].Value * step.Seconds);
        }
    }

    private sealed class Supply : Component
    {
        private readonly EnergyTerminal _terminal;
        private readonly double _unbooked;

        public Supply(double unbooked) => (_terminal, _unbooked) = (Energy.AddTerminal(AddInput("demand", "W", "")), unbooked);

        protected override void Step(in StepInterval step)
        {
            double energy = Inputs[0].Value * step.Seconds;
            _terminal.Deliver(energy);
            Energy.Draw(2 * energy);
            Energy.Lose((1 - _unbooked) * energy);
        }
    }
}
