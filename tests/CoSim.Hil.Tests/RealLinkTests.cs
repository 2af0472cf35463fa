using CoSim.Hil.Links;
using CoSim.Hil.Safety;
using CoSim.Hil.StandIns;

namespace CoSim.Hil.Tests;

/// <summary>A device's own thread, on real wires and the wall clock.</summary>
[Parallelizable(ParallelScope.All)]
public class RealLinkTests
{
    private static string WireOf(string profile) => profile == "everest-dc" ? "mqtt" : "serial";

    [Test]
    public void Unarmed_it_only_asks([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile };
        using var served = new Served(rig, WireOf(profile));
        Outcome outcome = rig.Run(isArmed: false);

        Assert.That(outcome.Failure, Is.Null);
        Assert.That(outcome["voltage"], Is.EqualTo(new[] { 36.54 }).Within(1e-9));
        Assert.That(rig.Sent, Has.All.Match(@"\?$|""(identify|measure)""").And.None.EqualTo("SYST:ERR?"));
        Assert.That(served.Switches.All, Is.Empty);
    }

    [TestCase("itech-it6000c", "serial")]
    [TestCase("ea-psb", "serial")]
    [TestCase("keysight-rp7900", "tcp")]
    [TestCase("cosim-json", "serial")]
    [TestCase("cosim-json", "mqtt")]
    [TestCase("everest-dc", "mqtt")]
    public void A_whole_run_ends_off_and_the_next_can_follow(string profile, string wire)
    {
        using var rig = new Rig { Device = profile };
        using var served = new Served(rig, wire);
        rig.Time = "step: 0.5 s, stop: 3 s";
        for (int run = 1; run <= 2; run++)
        {
            Outcome outcome = rig.Run();
            Assert.That(outcome.Failure, Is.Null);
            Assert.That(outcome.Device!.State, Is.EqualTo(BenchState.Stopped));
            Assert.That(rig.Measurements.Max(row => row[2]), Is.EqualTo(5));
            Assert.That(served.Switches.All.Select(change => change.Cause), Has.Exactly(2 * run).EqualTo("command"));
        }
    }

    [Test]
    public void A_stalled_master_cannot_keep_the_output_on()
    {
        using var rig = new Rig { Device = "itech-it6000c" };
        using var served = new Served(rig, "serial");
        rig.Timing = rig.Timing.Replace("stall: 60 s", "stall: 3 s");
        string? causeDuringStall = null;
        Outcome outcome = rig.Run(afterStep: time => causeDuringStall ??= time >= 1 ? served.AwaitOff().Cause : null);

        Assert.That(causeDuringStall, Is.EqualTo("command"));
        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("the simulation has stalled"));
    }

    [Test]
    public void Limits_are_watched_while_the_master_is_away()
    {
        using var rig = new Rig { StandIn = "faults: { at: 3 s, kind: over_voltage }" };
        using var served = new Served(rig, "tcp");
        Outcome outcome = rig.Run(afterStep: _ => served.AwaitOff());

        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("above max_voltage"));
    }

    [Test]
    public void A_failing_component_trips_and_is_named()
    {
        using var rig = new Rig { Load = "10 A * sqrt(1 - time / 1.2 s)" };
        using var served = new Served(rig, "tcp");
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("load.value is not a number")
            .And.Message.Contain("confirmed off"));
        Assert.That(served.AwaitOff().Cause, Is.EqualTo("command"));
    }

    [Test]
    public void An_interruption_does_not_wait_for_the_step_to_end()
    {
        using var rig = new Rig();
        using var served = new Served(rig, "tcp");
        using var interruption = new CancellationTokenSource();
        rig.Time = "step: 1 h, stop: 2 h";
        served.Device.Supply.Switched += (_, _, _) => interruption.CancelAfter(500);

        Assert.That(rig.Run(cancellation: interruption.Token).Failure, Is.InstanceOf<OperationCanceledException>());
        Assert.That(served.AwaitOff().Cause, Is.EqualTo("command"));
    }

    [Test]
    public void One_devices_trip_switches_off_the_other([Values] bool firstFails)
    {
        const string Fault = "faults: { at: 3 s, kind: over_voltage }";
        using var rig = new Rig { StandIn = firstFails ? Fault : "" };
        using var otherRig = new Rig { StandIn = firstFails ? "" : Fault };
        using Served one = new(rig, "tcp"), other = new(otherRig, "tcp");
        rig.MoreComponents = $"second: {{ {rig.Pack}, current_demand: 4 A, swap: '{otherRig.WriteBench()}' }}";
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure!.Message, Does.StartWith(firstFails ? "pack at" : "second at").And.Contain("above max_voltage"));
        Assert.That(new[] { one.AwaitOff().Cause, other.AwaitOff().Cause }, Has.All.EqualTo("command"));
        Assert.That(outcome.Simulation.Warnings, Has.One.Contain("lag by one step").And.One.Contain("another device of the run failed"));
    }

    [Test]
    public void A_retained_reading_is_no_sign_of_life([Values("5", "3.1.1")] string version)
    {
        using var rig = new Rig { Device = "everest-dc" };
        using var broker = new Mosquitto(rig.Folder);
        using (var gone = new MqttLink(broker.Address, "m2e/#", null, 30))
        {
            gone.Send(new Message("m2e/voltage_current", """{"voltage_V":3.7,"current_A":0}""") { IsRetained = true });
            Assert.That(gone.Receive(30), Is.Not.Null);
        }

        rig.Link = Invariant($"{{ mqtt: '127.0.0.1:{broker.Address.Broker.Port}', topic: lab/device, version: {version} }}");
        rig.Timing = "timeout: 5 s, watchdog: 7 s";

        Assert.That(rig.Run().Failure!.Message, Does.Contain("published no voltage_current"));
        Assert.That(rig.Exchanges.Select(row => row[1]), Has.One.EqualTo("retained").And.None.EqualTo("sent"));
    }

    [Test]
    public void A_restart_of_mosquitto_trips_and_nothing_resumes([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile };
        using var broker = new Mosquitto(rig.Folder);
        using var served = new Served(rig, "mqtt", broker.Address);
        rig.Link = rig.Link.Replace(" }", profile == "cosim-json" ? " }" : ", version: 3.1.1 }");
        double killed = double.NaN;
        Outcome outcome = rig.Run(afterStep: time =>
        {
            if (time != 1)
                return;
            broker.Dispose();
            killed = served.Device.Now;
            broker.Start();
        });

        Assert.That(outcome.Failure, Is.TypeOf<SafetyTripException>().With.Message.Contain("the connection to the broker is lost"));
        Assert.That(served.AwaitOff().Time - killed, Is.AtMost(Served.Watchdog + Served.Timeout));
    }

    [Test]
    public void Lines_are_put_together_from_any_pieces_and_an_endless_one_is_cut()
    {
        Needs.Linux();
        using var device = new PseudoTerminal();
        using var port = new SerialLink(new SerialSettings(device.Path), "\n", 30);
        device.Send(new Message("", "3.") { IsPartial = true });
        Assert.That(port.Receive(0.05), Is.Null);
        device.Send(new Message("", "712\r\n\r\nON"));
        Assert.That(new[] { port.Receive(30)!.Text, port.Receive(30)!.Text }, Is.EqualTo(new[] { "3.712", "ON" }));

        Message? cut = null;
        for (int pieces = 0; pieces < 10_000 && (cut = port.Receive(0.002)) is null; pieces++)
            device.Send(new Message("", new string('x', 1000)) { IsPartial = true });
        Assert.That(cut!.Text, Has.Length.EqualTo(Message.MostLength));
    }

    [Test]
    public void The_embedded_broker_listens_on_loopback_only()
    {
        using var broker = new EmbeddedBroker(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
        var listeners = System.Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.That(listeners.Where(listener => listener.Port == broker.Port).Select(listener => listener.Address.ToString()), Is.EqualTo(
            new[] { "127.0.0.1" }));
    }
}
