using CoSim.Hil.RealTime;
using CsCheck;

namespace CoSim.Hil.Tests;

public class PacerTests
{
    /// <summary>Runs steps of 0.1 s that each take the given time on a virtual clock, and gives the times at which they started.</summary>
    private static (List<double> Starts, Pacer Pacer, Findings Findings) Pace(
        double[] work, double factor = 1, OverrunPolicy policy = OverrunPolicy.Continue)
    {
        var clock = new VirtualClock();
        var worker = new Worker(clock, work);
        var system = new SystemBuilder();
        system.Add("worker", worker);
        using Simulation simulation =
            system.Build(Schedules.Seconds(0.1, 3600 + (0.1 * work.Length)) with { Start = SimTime.FromHours(1) });
        var findings = new Findings();
        var pacer = Pacer.Attach(simulation, clock, factor, policy, findings);
        simulation.Run();
        return (worker.Starts, pacer, findings);
    }

    [TestCase(1)]
    [TestCase(4)]
    public void Deadlines_are_absolute(double factor)
    {
        (List<double> starts, Pacer pacer, _) = Pace([0.01, 0.13 / factor, 0.02, 0, 0.01], factor);

        Assert.That(starts, Is.EqualTo(new[] { 0, 0.1, 0.23, Math.Max(0.3, 0.23 + (0.02 * factor)), 0.4 }.Select(time => time / factor))
            .Within(1e-9));
        Assert.That(pacer.Overruns, Is.Zero);
        Assert.That(pacer.Clock.Now, Is.EqualTo(0.5 / factor).Within(1e-9), "the last step is waited out too");
    }

    [Test]
    public void An_overrun_is_counted_and_not_made_up()
    {
        (List<double> starts, _, Findings findings) = Pace([0, 0, 1, 0, 0, 0]);

        Assert.That(starts, Is.EqualTo(new[] { 0, 0.1, 0.2, 1.2, 1.3, 1.4 }).Within(1e-9));
        var facts = findings.Facts.ToDictionary(fact => fact.Key, fact => fact.Value.Si);
        Assert.That(new[] { facts["overruns"], facts["time_lost"], facts["lateness_max"], facts["lateness_p50"] },
            Is.EqualTo(new[] { 1, 0.9, 0.9, 0 }).Within(2e-6));
    }

    [Test]
    public void The_stop_policy_ends_the_run_but_forgives_the_first_step()
    {
        Assert.That(Pace([1, 0, 0], policy: OverrunPolicy.Stop).Pacer.Overruns, Is.EqualTo(1));
        Assert.That(() => Pace([0, 0, 0.2, 0], policy: OverrunPolicy.Stop), Throws.TypeOf<SimulationException>().With.Message.Contain(
            "100 ms late"));
    }

    [Test]
    public void No_load_brings_a_burst() => Gen.OneOf(Gen.Double[0, 0.1], Gen.Double[0, 0.6]).Array[2, 30].ForAll(work =>
    {
        List<double> starts = Pace(work).Starts;
        for (int first = 0; first < starts.Count; first++)
            Assert.That(starts.Skip(first).Select((start, steps) => start - starts[first] - (0.1 * steps)).Min(), Is.AtLeast(-0.05 - 1e-9));
    });

    [Test]
    public void Percentiles_are_within_a_bin_of_the_exact_ones() => Gen.Double[1e-5, 1].Array[1, 300].ForAll(durations =>
    {
        var histogram = new DurationHistogram();
        Array.ForEach(durations, histogram.Add);
        double exact = durations.Order().ElementAt((int)Math.Ceiling(0.99 * durations.Length) - 1);
        Assert.That(histogram.Percentile(0.99), Is.InRange(exact * (1 - 1e-12), exact * 1.0201));
    });

    private sealed class Worker(VirtualClock clock, double[] work) : Component
    {
        public List<double> Starts { get; } = [];

        protected override void Step(in StepInterval step)
        {
            Starts.Add(clock.Now);
            clock.AdvanceTo(clock.Now + work[Starts.Count - 1]);
        }
    }
}
