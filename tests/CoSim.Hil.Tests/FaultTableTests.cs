using CoSim.Hil.Safety;

namespace CoSim.Hil.Tests;

/// <summary>Every fault on every profile, against the times that docs/hardware.md states.</summary>
public class FaultTableTests
{
    private const double Poll = 0.25;
    private const double FaultAt = 1.1;

    // What bounds the time until the output is off, what the message says, and whether the device can still confirm.
    private static readonly (string Kind, string Bound, string Cause, bool IsConfirmed)[] s_table =
    [
        ("unplugged", "watchdog", "no reply|stale|is lost", false),
        ("silence", "timeout", "no reply|stale", false),
        ("garbage", "reading", "makes no sense", false),
        ("half_line", "timeout", "no reply|makes no sense", false),
        ("late_reply", "timeout", "no reply|stale", false),
        ("broker_restart", "watchdog", "is lost", true),
        ("duplicate", "reading", "unasked|makes no sense", false),
        ("retained", "timeout", "no reply|stale", false),
        ("over_voltage", "reading", "4.27 V is above max_voltage", true),
        ("under_voltage", "reading", "2.73 V is below min_voltage", true),
        ("over_current", "reading", "24 A is above max_discharge_current", true),
        ("device_error", "reading", "reports the error.*njected fault", true),
    ];

    public static IEnumerable<TestCaseData> Everything =>
        from profile in Rig.Profiles
        from row in s_table
        where row.Kind != "duplicate" || Rig.Scpi.Contains(profile)
        select new TestCaseData(profile, row.Kind);

    // SCPI and JSON take the faults of a cable on a pseudo-terminal, and those of a broker on the embedded one.
    public static IEnumerable<TestCaseData> OnWires =>
        from data in Everything
        let profile = (string)data.Arguments[0]!
        let kind = (string)data.Arguments[1]!
        select new TestCaseData(
            profile, kind, profile == "everest-dc" || kind is "broker_restart" or "duplicate" or "retained" ? "mqtt" : "serial");

    [TestCaseSource(nameof(Everything))]
    public void The_output_is_off_within_the_stated_time(string profile, string kind)
    {
        using var rig = new Rig { Device = profile, StandIn = Invariant($"faults: {{ at: {FaultAt} s, kind: {kind} }}") };
        Outcome outcome = rig.Run();

        Assert.That(outcome.Switches.All.Select(change => change.IsOn), Is.EqualTo(new[] { false }), "it goes off, and stays off");
        double took = outcome.Switches.All[0].Time - outcome.Device!.StandIn!.FirstOn - FaultAt;
        Assert.That(took, Is.InRange(0, StatedTime(profile, kind, timeout: 1, watchdog: 2)));
        AssertTripped(outcome, profile, kind);
    }

    [Parallelizable(ParallelScope.All)]
    [TestCaseSource(nameof(OnWires))]
    [TestCase("itech-it6000c", "unplugged", "tcp")]
    [TestCase("keysight-rp7900", "late_reply", "tcp")]
    [TestCase("keysight-rp7900", "half_line", "tcp")]
    [TestCase("cosim-json", "unplugged", "mqtt")]
    [TestCase("cosim-json", "late_reply", "mqtt")]
    [TestCase("cosim-json", "garbage", "mqtt")]
    public void So_it_is_on_a_real_wire(string profile, string kind, string wire)
    {
        using var rig = new Rig { Device = profile, StandIn = Invariant($"faults: {{ at: {FaultAt} s, kind: {kind} }}") };
        using var served = new Served(rig, wire);
        Outcome outcome = rig.Run();

        AssertTripped(outcome, profile, kind);
        (double time, _, string cause) = served.AwaitOff();
        if (s_table.Single(row => row.Kind == kind).Bound != "watchdog")
            Assert.That(cause, Is.EqualTo("command"), "the driver was quicker than the watchdog");

        // The exact bounds are held on the virtual clock. This one allows for a loaded machine.
        Assert.That(time - served.Device.FirstOn - FaultAt, Is.InRange(
            0, StatedTime(profile, kind, Served.Timeout, Served.Watchdog) + Served.Timeout));
    }

    [Parallelizable(ParallelScope.All)]
    [TestCase("cosim-json")]
    [TestCase("everest-dc")]
    public void Duplicates_are_harmless_where_messages_stand_alone(string profile)
    {
        using var clean = new Rig { Device = profile };
        using var rig = new Rig { Device = profile, StandIn = "faults: { at: 1 s, kind: duplicate }" };
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.Null);
        Assert.That(outcome["soc"], Is.EqualTo(clean.Run()["soc"]));
        Assert.That(
            rig.Exchanges.Count(row => row[1] == "received"), Is.GreaterThan(1.5 * clean.Exchanges.Count(row => row[1] == "received")));

        using var served = new Served(rig, "mqtt");
        rig.Time = "step: 0.5 s, stop: 3 s";
        Assert.That(rig.Run().Failure, Is.Null);
        Assert.That(served.AwaitOff().Cause, Is.EqualTo("command"));
    }

    [Test]
    public void A_fault_that_passes_still_latches([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile, StandIn = "faults: { at: 1.1 s, kind: over_voltage, for: 0.3 s }" };
        Outcome outcome = rig.Run();

        Assert.That(outcome.Device!.State, Is.EqualTo(BenchState.Tripped));
        Assert.That(outcome.Simulation.Time.Seconds, Is.AtMost(1));
        Assert.That(outcome.Device.StandIn!.Supply.IsOn, Is.False);
        Assert.That(rig.Measurements[^1][1], Is.EqualTo(4.27), "the reading that tripped is on record");
    }

    [Test]
    public void One_late_reply_is_not_taken_for_the_confirmation([ValueSource(typeof(Rig), nameof(Rig.Scpi))] string profile)
    {
        // The late reply is a 0, which would pass for "off"; but the output is stuck on.
        using var rig = new Rig
        {
            Device = profile,
            Load = "0 A",
            StandIn = "faults: [{ at: 1 s, kind: late_reply, for: 0.3 s }, { kind: stuck_on }]",
        };
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure!.Message, Does.Contain("MAY STILL BE ON").And.Contain("the device says that it is on"));
    }

    [Test]
    public void An_output_that_ignores_off_is_announced_and_left_to_the_watchdog(
        [ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile, StandIn = "faults: { kind: stuck_on }", Time = "step: 1 s, stop: 3 s" };
        rig.Timing = "timeout: 1 s, watchdog: 5 s";
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("THE OUTPUT MAY STILL BE ON"));
        Assert.That(outcome.Device!.State, Is.EqualTo(BenchState.Unconfirmed));
        Assert.That(outcome.Switches.All.Single().Cause, Is.EqualTo("watchdog"), "the watchdog was neither released nor fed for ever");
        Assert.That(outcome.Switches.All[0].Time - outcome.Device.StandIn!.FirstOn - 3, Is.LessThan((3 * 1) + 5));
    }

    [Test]
    public void A_reading_that_stops_moving_trips([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile, Load = "if(time < 5 s, 4 A, 30 A)", StandIn = "faults: { at: 2 s, kind: frozen }" };
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("the data is stale"));
        Assert.That(outcome.Switches.All.Single().Time - outcome.Device!.StandIn!.FirstOn, Is.InRange(5, 5 + 1 + (4 * Poll)));
    }

    [Test]
    public void Heat_trips()
    {
        using var rig = new Rig { StandIn = "faults: { at: 2 s, kind: over_temperature }" };
        rig.Limits += ", max_temperature: 45 degC";
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure!.Message, Does.Contain("50 degC is above max_temperature, 45 degC").And.Contain("confirmed off"));
        Assert.That(outcome["temperature"][^1], Is.EqualTo(298.15).Within(1e-9));
    }

    private static double StatedTime(string profile, string kind, double timeout, double watchdog)
    {
        // An EVerest supply reports by itself, four times a second here; SCPI devices pause after a command.
        double reading = Poll + (profile == "everest-dc" ? 0.25 : 0.02);
        string bound = s_table.Single(row => row.Kind == kind).Bound;
        return (bound == "reading" ? reading : bound == "timeout" ? reading + timeout : watchdog) + 1e-6;
    }

    private static void AssertTripped(Outcome outcome, string profile, string kind)
    {
        (_, _, string cause, bool isConfirmed) = s_table.Single(row => row.Kind == kind);
        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Match(cause));
        Assert.That(outcome.Simulation.Status, Is.EqualTo(RunStatus.Tripped));

        // EVerest tells its mode only on a change, which may be missed while the broker is away; duplicates may or may not sort out.
        if ((profile, kind) is not (("everest-dc", "broker_restart" or "late_reply") or (_, "duplicate")))
            Assert.That(outcome.Failure!.Message, Does.Contain(isConfirmed ? "The output is confirmed off" : "THE OUTPUT MAY STILL BE ON"));
    }
}
