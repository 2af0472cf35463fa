using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.Safety;
using CsCheck;

namespace CoSim.Hil.Tests;

public class ArmingTests
{
    private static TamperedBench Bench(Rig rig) => new(BenchFile.Load(rig.WriteBench()));

    [Test]
    public void Everything_is_in_force_when_the_output_goes_on([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile };
        using TamperedBench bench = Bench(rig);
        StandIns.SupplyRegisters? held = null;
        bench.Device.Supply.Switched += (_, isOn, _) => held = isOn ? bench.Device.Supply.Registers : held;
        Assert.That(bench.Run(), Is.Null);

        Assert.That((held!.ChargeCurrent, held.DischargeCurrent, held.Watchdog), Is.EqualTo((0.0, 0.0, 2.0)));
        Assert.That(held.Regulation.High, Is.EqualTo(4.186).Within(1e-9));
        if (profile != "everest-dc")
            Assert.That(held.VoltageTrips, Is.EqualTo((2.8, 4.2)));
        if (profile is "ea-psb" or "cosim-json")
            Assert.That(held.CurrentTrips, Is.EqualTo((4.0, 20.0)));
    }

    [TestCase("itech-it6000c", "VOLT:PROT 4.2", "VOLT:PROT? reads back '0'")]
    [TestCase("itech-it6000c", "OUTP:PROT:WDOG:STAT ON", "OUTP:PROT:WDOG:STAT? reads back '0'")]
    [TestCase("itech-it6000c", "CURR 0", "CURR? reads back '10'")]
    [TestCase("ea-psb", "POWer:STAGe:AFTer:REMote OFF|SYST:COMM:MON:ACT ON", "SYST:COMM:MON:ACT? reads back 'OFF'")]
    [TestCase("ea-psb", "SYST:LOCK ON", "SYST:LOCK:OWNER? reads back 'NONE'")]
    [TestCase("ea-psb", "VOLT 2.814", "VOLT? reads back '0 V'")]
    [TestCase("keysight-rp7900", "VOLT:LIM:LOW 2.814|VOLT:PROT:LOW:STAT ON", "the device took no lower voltage limit")]
    public void A_setting_that_does_not_read_back_keeps_the_output_off(string profile, string lost, string cause)
    {
        using var rig = new Rig { Device = profile };
        using TamperedBench bench = Bench(rig);
        bench.ToDevice = message => lost.Split('|').Contains(message.Text) ? [] : [message];

        Assert.That(bench.Run(1), Is.TypeOf<SafetyTripException>().With.Message.Contain(cause));
        Assert.That(bench.Switches.All, Is.Empty);
    }

    [Test]
    public void A_json_device_must_echo_its_limits()
    {
        using var rig = new Rig();
        using TamperedBench bench = Bench(rig);
        bench.ToDevice = message => [message with { Text = message.Text.Replace("\"max_voltage_V\":4.2", "\"max_voltage_V\":42") }];

        Assert.That(bench.Run(1)!.Message, Does.Contain("max_voltage_V was set to 4.2, but reads back 42"));
        Assert.That(bench.Switches.All, Is.Empty);
    }

    [Test]
    public void A_cell_outside_its_limits_is_never_touched([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile };
        rig.Limits = rig.Limits.Replace("4.2 V", "3.65 V");
        Outcome outcome = rig.Run();

        Assert.That(
            outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("at rest, the voltage of 3.72 V is above max_voltage"));
        Assert.That(outcome.Failure!.Message, Does.Contain("the stand-in holds the replaced cell"));
        Assert.That(rig.Sent, Has.All.Match(@"\?$|""(identify|measure)"""));
    }

    [Test]
    public void An_output_that_is_on_already_is_switched_off_and_not_used([ValueSource(typeof(Rig), nameof(Rig.Scpi))] string profile)
    {
        using var rig = new Rig { Device = profile };
        using TamperedBench bench = Bench(rig);
        bench.Device.Supply.Switch(true, "the last user");

        Assert.That(bench.Run(1)!.Message, Does.Contain("the output was on already. The output is confirmed off"));
        Assert.That(bench.Switches.All.Select(change => change.IsOn), Is.EqualTo(new[] { true, false }));
    }

    [Test]
    public void Another_kind_of_device_hears_only_the_identity_query()
    {
        using var rig = new Rig { Device = "ea-psb" };
        var actual = BenchFile.Load(rig.WriteBench("actual.yaml"));
        rig.Device = "itech-it6000c";
        using var bench = new TamperedBench(BenchFile.Load(rig.WriteBench()), actual);

        Assert.That(bench.Run(1), Is.TypeOf<SimulationException>().With.Message.Contain("calls itself 'EA Elektro-Automatik"));
        Assert.That(bench.Sent, Is.EqualTo(new[] { "*IDN?" }));
    }

    [Test]
    public void A_profile_with_the_wrong_sign_trips_on_the_first_current()
    {
        using var rig = new Rig { Device = "itech-it6000c" };
        var actual = BenchFile.Load(rig.WriteBench("actual.yaml"));
        rig.Device = "wrong.yaml";
        rig.Folder.Write(
            rig.Device, DeviceProfile.ShippedText("itech-it6000c").Replace("positive_current: charge", "positive_current: discharge"));
        using var bench = new TamperedBench(BenchFile.Load(rig.WriteBench()), actual);

        Assert.That(bench.Run(15, 15)!.Message, Does.Contain("on discharge; the sign of the current must be wrong"));
        Assert.That(bench.Switches.All[1].Time - bench.Switches.All[0].Time, Is.LessThan(0.1));
    }

    [Test]
    public void A_step_that_is_shorter_than_an_exchange_is_refused_before_arming()
    {
        using var rig = new Rig { Device = "keysight-rp7900", StandIn = "latency: 30 ms", Time = "step: 0.1 s, stop: 1 s" };

        Assert.That(rig.Run().Failure!.Message, Does.Contain("take 120 ms, which does not fit in a step of 100 ms"));
        Assert.That(rig.Sent, Has.All.EndWith("?"));
    }

    [Test]
    public void Nothing_is_sent_as_usual_after_the_process_was_paused([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile };
        using TamperedBench bench = Bench(rig);
        bench.Arm();
        bench.Step(5);
        bench.Clock.AdvanceTo(bench.Clock.Now + 60);

        // On EVerest, this reversal would send a mode, and so switch the output on again.
        Assert.That(() => bench.Step(-3), Throws.TypeOf<SafetyTripException>().With.Message.Contain("no reading for 60"));
        Assert.That(bench.Switches.All.Select(change => change.Cause), Is.EqualTo(new[] { "command", "watchdog" }));
    }

    [Test]
    public void No_sequence_of_events_switches_on_twice_or_ends_without_switching_off() =>
        Gen.Select(Gen.Enum<BenchEvent>().Array[0, 30], Gen.Bool).ForAll(run =>
        {
            List<string> actions = [];
            var machine = SafetyMachine.Create(() => actions.Add("on"), () =>
            {
                actions.Add("off");
                return run.Item2;
            });
            foreach (BenchEvent trigger in run.Item1.Append(BenchEvent.Stop).Where(trigger => machine.CanFire(trigger)))
                machine.Fire(trigger);
            Assert.That(string.Join(' ', actions), Is.AnyOf("", "off", "on off"));
            Assert.That(machine.State, actions.Count > 0 && !run.Item2 ? Is.EqualTo(BenchState.Unconfirmed) : Is.AnyOf(
                BenchState.Stopped, BenchState.Tripped));
        }, count: 1000);

    [Test]
    public void Whatever_happens_to_one_message_the_run_ends_off_and_never_claims_so_falsely(
        [ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile, Timing = "timeout: 1 s, watchdog: 2 s, poll: 0.5 s" };
        var file = BenchFile.Load(rig.WriteBench());
        using var clean = new TamperedBench(file);
        int total = 0, trips = 0;
        clean.ToDevice = clean.FromDevice = message => ++total > 0 ? [message] : [];
        Assert.That(clean.Run(10, -3), Is.Null);

        Gen<string> noise = Gen.OneOf(
            Gen.String[0, 30], Gen.OneOfConst("0", "1", "NaN", "9.91E37", "-0", "1e999", "{}", "[]", "null", "\"Off\"", "0,\"No error\""));
        Gen.Select(Gen.Int[1, total], Gen.Int[0, 3], noise).ForAll(harm =>
        {
            (int victim, int how, string text) = harm;
            int count = 0;
            using var bench = new TamperedBench(file);
            bench.ToDevice = bench.FromDevice = message => ++count != victim ? [message] : how switch
            {
                0 => [],
                1 => [message, message],
                2 => [message with { Text = text }],
                _ => [message with { Text = text }, message],
            };
            SimulationException? failure = bench.Run(10, -3);
            trips += failure is null ? 0 : 1;
            Assert.That(bench.Device.Supply.IsOn, Is.False);
            Assert.That(bench.Switches.All.Count(change => change.IsOn), Is.AtMost(1));
            Assert.That(!bench.WasOnAtEnd || failure!.Message.Contains("MAY STILL BE ON", StringComparison.Ordinal));
            Assert.That(failure?.Message ?? "", Does.Not.Contain("Object reference").And.Not.Contain("Index was"));
        }, count: 300);
        Assert.That(trips, Is.GreaterThan(30));
    }

    [Test]
    public void A_log_that_cannot_be_written_trips_and_does_not_keep_the_output_on()
    {
        using var rig = new Rig();
        var file = BenchFile.Load(rig.WriteBench());
        using var bench = new TamperedBench(file);
        using var disk = new FullDisk();
        using var log = new BenchLog(disk, TextWriter.Null, hasTemperature: false);
        using var channel = new Channel(() => bench, bench.Clock, 1, log);
        var runner = new InlineRunner(new BenchLoop(file, channel, "test", log, Envelope.Unbounded, null, step: 1));
        runner.Connect();
        runner.Arm(Assert.Fail);
        disk.IsFull = true;

        Assert.That(
            () => runner.Serve(new Demand(1, IsPower: false), new StepInterval(SimTime.Zero, SimTime.FromSeconds(1))),
            Throws.TypeOf<SafetyTripException>().With.Message.Contain(
                "the log cannot be written: No space left. The output is confirmed off"));
    }

    private sealed class FullDisk() : StringWriter(System.Globalization.CultureInfo.InvariantCulture)
    {
        public bool IsFull { get; set; }

        public override void WriteLine(string? value) => base.WriteLine(IsFull ? throw new IOException("No space left") : value);
    }
}
