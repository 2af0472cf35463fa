using System.Net;
using System.Net.Sockets;
using CoSim.Hil.Links;

namespace CoSim.Hil.Tests;

/// <summary>A real Mosquitto broker on a loopback port.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly string _program = Needs.Program("mosquitto");
    private readonly string _configuration;
    private ChildProcess? _process;

    public Mosquitto(TempFolder folder, string settings = "allow_anonymous true")
    {
        Address = new MqttSettings(new DnsEndPoint("127.0.0.1", FreePort()), "lab/device");
        _configuration = folder.Write(
            "mosquitto.conf", Invariant(
                $"user {Environment.UserName}\nset_tcp_nodelay true\nlistener {Address.Broker.Port} 127.0.0.1\n{settings}\n"));
        Start();
    }

    public MqttSettings Address { get; }

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    public void Start()
    {
        _process = new ChildProcess(_program, ["-c", _configuration]);
        _process.WaitUntil(() => _process.Text.Contains("running", StringComparison.Ordinal));
    }

    public void Dispose()
    {
        _process?.Dispose();
        _process = null;
    }
}
