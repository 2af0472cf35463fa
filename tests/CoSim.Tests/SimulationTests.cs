namespace CoSim.Tests;

public class SimulationTests
{
    private static Simulation Lag(RunSchedule schedule, params TimedEvent[] events)
    {
        var system = new SystemBuilder();
        system.Add("ramp", new Source("kW", time => time));
        system.Add("seen", Block.Gain(1, input: "W"));
        system.Add("lag", new Block((state, u, h) => state + ((u - state) * h / 10), input: "W"), schedule.Step * 3);
        system.Connect("ramp.value", "seen.u");
        system.Connect("ramp.value", "lag.u", delayed: true);
        Array.ForEach(events, system.Add);
        return system.Build(schedule);
    }

    [Test]
    public void Time_neither_drifts_nor_passes_the_stop()
    {
        using Simulation simulation = Lag(Schedules.Seconds(0.01, 300.005));
        var history = new SignalHistory(simulation);

        simulation.Run();

        Assert.That(history.Times.SkipLast(1), Is.EqualTo(Enumerable.Range(0, 30_001).Select(step => step / 100.0)));
        Assert.That(history.Times[^1], Is.EqualTo(300.005));
    }

    [TestCase("seen.u", EventAction.Override, new double[] { 0, 0, 1000, 500, 500, 4000 })]
    [TestCase("ramp.value", EventAction.Offset, new double[] { 0, 0, 1000, 2500, 3500, 4000 })]
    [TestCase("ramp.value", EventAction.Freeze, new double[] { 0, 0, 1000, 1000, 1000, 4000 })]
    public void An_event_acts_from_its_start_until_its_end(string target, EventAction action, double[] expected)
    {
        var fault = new TimedEvent(target, action, SimTime.FromSeconds(2), Quantity.Parse("0.5 kW")) { Until = SimTime.FromSeconds(4) };
        using Simulation simulation = Lag(Schedules.Seconds(1, 5), fault);
        var history = new SignalHistory(simulation, "seen.y", "ramp.value");

        simulation.Run();

        Assert.That(history["seen.y"], Is.EqualTo(expected));
        Assert.That(history["ramp.value"], Is.EqualTo(new[] { 0, 0, 1, 2, 3, 4 }));
    }

    [Test]
    public void An_event_on_an_unconnected_input_acts_on_the_value_that_was_set_last()
    {
        var system = new SystemBuilder();
        Block block = system.Add("a", Block.Gain(1));
        system.Add(
            new TimedEvent("a.u", EventAction.Offset, SimTime.FromSeconds(1), Quantity.Bare(100)) { Until = SimTime.FromSeconds(4) });
        using Simulation simulation = system.Build(Schedules.Seconds(1, 5));
        var history = new SignalHistory(simulation, "a.y");
        block.In.Set(1);

        simulation.Initialize();
        simulation.AdvanceTo(SimTime.FromSeconds(2));
        block.In.Set(2);
        simulation.Run();

        Assert.That(history["a.y"], Is.EqualTo(new[] { 1, 1, 101, 102, 102, 2 }));
    }

    [Test]
    public void A_restored_system_goes_on_with_the_same_bits()
    {
        var freeze = new TimedEvent("lag.u", EventAction.Freeze, SimTime.FromSeconds(5)) { Until = SimTime.FromSeconds(11) };
        using Simulation original = Lag(Schedules.Seconds(1, 20), freeze), copy = Lag(Schedules.Seconds(1, 20), freeze);
        original.Initialize();
        original.AdvanceTo(SimTime.FromSeconds(7.5));
        copy.Initialize();

        copy.RestoreState(original.SaveState());
        original.Run();
        copy.Run();

        Assert.That(copy.Probe("lag.y").Value, Is.EqualTo(original.Probe("lag.y").Value).And.GreaterThan(0));
        Assert.That(copy.StepsDone, Is.EqualTo(20));
    }

    [Test]
    public void A_damaged_state_is_refused()
    {
        using Simulation simulation = Lag(Schedules.Seconds(1, 20));
        simulation.Initialize();
        byte[] state = simulation.SaveState();
        state[3] ^= 1;

        Assert.That(() => simulation.RestoreState(state), Throws.TypeOf<InvalidDataException>());
    }

    [Test]
    public void A_value_that_is_not_finite_names_its_place_and_hardware_is_terminated_first()
    {
        List<string> calls = [];
        var system = new SystemBuilder();
        system.Add("clock", new Source("1", time => time));
        system.Add("ratio", new Block((_, u, _) => 1 / (u - 3)) { Calls = calls });
        system.Add("cycler", new Block((state, _, _) => state) { Calls = calls, IsDevice = true });
        system.Connect("clock.value", "ratio.u");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 10));

        Assert.That(() =>
            simulation.Run(), Throws.TypeOf<SimulationException>().With.Message.EqualTo("ratio at t = 3 s: ratio.y is infinite"));
        Assert.That(calls, Is.EqualTo(new[] { "cycler Failed", "ratio Failed" }));
    }

    [Test]
    public void An_interrupted_run_keeps_what_was_observed()
    {
        using var interruption = new CancellationTokenSource();
        var system = new SystemBuilder();
        system.Add("clock", new Source("1", time =>
        {
            if (time == 2)
                interruption.Cancel();
            return time;
        }));
        using Simulation simulation = system.Build(Schedules.Seconds(1, 10));
        var history = new SignalHistory(simulation, "clock.value");

        Assert.That(() => simulation.Run(interruption.Token), Throws.TypeOf<OperationCanceledException>());
        Assert.That((simulation.Status, history.Times.Count), Is.EqualTo((RunStatus.Interrupted, 4)));
    }

    [Test]
    public void Steps_allocate_nothing()
    {
        using Simulation simulation =
            Lag(Schedules.Seconds(1, 5000), new TimedEvent("seen.u", EventAction.Freeze, SimTime.FromSeconds(200)));
        simulation.Initialize();
        simulation.AdvanceTo(SimTime.FromSeconds(10));

        long before = GC.GetAllocatedBytesForCurrentThread();
        simulation.AdvanceTo(SimTime.FromSeconds(5000));

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
