using System.Collections.Concurrent;
using System.Net;
using CoSim.Hil.Benches;
using CoSim.Hil.Links;
using CoSim.Hil.StandIns;

namespace CoSim.Hil.Tests;

/// <summary>The changes of a stand-in's output, by its own clock.</summary>
internal sealed class SwitchLog
{
    private readonly ConcurrentQueue<(double Time, bool IsOn, string Cause)> _changes = new();

    public (double Time, bool IsOn, string Cause)[] All => [.. _changes];

    public void Watch(StandIn? device) => device?.Supply.Switched += (time, isOn, cause) => _changes.Enqueue((time, isOn, cause));
}

/// <summary>A stand-in on a real wire and the wall clock. It points the rig at itself, as at a real device.</summary>
internal sealed class Served : IDisposable
{
    /// <summary>Long enough for a machine under heavy load to answer in.</summary>
    public const double Timeout = 5;
    public const double Watchdog = 7;

    private readonly CancellationTokenSource _stop = new();
    private readonly StandInServer _server;
    private readonly Thread _thread;

    /// <param name="rig">The device to play.</param>
    /// <param name="wire">serial, tcp or mqtt.</param>
    /// <param name="broker">A broker to join, in place of the embedded one.</param>
    public Served(Rig rig, string wire, MqttSettings? broker = null)
    {
        if (wire == "serial")
            Needs.Linux();
        rig.Timing = Invariant($"timeout: {Timeout} s, watchdog: {Watchdog} s, stall: 60 s");
        rig.Time = "step: 0.5 s, stop: 1 min";
        rig.Link = $"{{ {wire}: standin }}";
        var bench = BenchFile.Load(rig.WriteBench("device.yaml"));
        LinkSettings link = bench.Link;
        _server = new StandInServer(bench, () =>
        {
            DeviceEnd end = broker is null ? DeviceEnd.Create(link, bench.Profile) : DeviceEnd.Join(broker, bench.Profile);
            link = end.Address;
            return end;
        });
        rig.Link = _server.Address switch
        {
            SerialSettings serial => $"{{ serial: '{Pin(rig, serial.Port)}' }}",
            TcpSettings tcp => $"{{ tcp: '{Text(tcp.Address)}' }}",
            var other => $"{{ mqtt: '{Text(((MqttSettings)other).Broker)}', topic: {((MqttSettings)other).Topic} }}",
        };
        Switches.Watch(_server.Device);
        _thread = new Thread(() => _server.Run(_stop.Token)) { IsBackground = true };
        _thread.Start();
    }

    public SwitchLog Switches { get; } = new();

    public StandIn Device => _server.Device;

    public LinkSettings Address => _server.Address;

    /// <summary>Waits for the output to go off, and checks that it went on just once.</summary>
    public (double Time, bool IsOn, string Cause) AwaitOff()
    {
        Await(() => Switches.All.Length >= 2);
        Assert.That(Switches.All.Select(change => change.IsOn), Is.EqualTo(new[] { true, false }));
        return Switches.All[1];
    }

    public static void Await(Func<bool> condition) => Assert.That(condition, Is.True.After(120).Seconds.PollEvery(200).MilliSeconds);

    public void Dispose()
    {
        _stop.Cancel();
        _thread.Join();
        _server.Dispose();
        _stop.Dispose();
    }

    private static string Text(DnsEndPoint address) => Invariant($"{address.Host}:{address.Port}");

    // A closed terminal's number goes to the next one that anybody makes. Like a udev name, this one goes with the cable.
    private string Pin(Rig rig, string port)
    {
        string name = rig.Folder.PathOf($"tty{Path.GetFileName(port)}");
        File.CreateSymbolicLink(name, port);
        _server.Closing += () => File.Delete(name);
        return name;
    }
}
