using System.IO.Ports;
using System.Net;

namespace CoSim.Hil.Links;

internal sealed record SerialSettings(string Port) : LinkSettings
{
    public int Baud { get; init; } = 115_200;

    public Parity Parity { get; init; }

    public StopBits StopBits { get; init; } = StopBits.One;

    public bool RaisesDtr { get; init; }

    public bool RaisesRts { get; init; }

    public double Settle { get; init; }

    public override string ToString() => $"serial port {Port}";
}

internal sealed record TcpSettings(DnsEndPoint Address) : LinkSettings
{
    public override string ToString() => Invariant($"TCP socket {Address.Host}:{Address.Port}");
}

internal sealed record MqttSettings(DnsEndPoint Broker, string Topic) : LinkSettings
{
    // The names are fixed, so that a bench file cannot send some other secret to a host of its choice.
    public const string UserVariable = "COSIM_MQTT_USERNAME";
    public const string PasswordVariable = "COSIM_MQTT_PASSWORD";

    public bool IsVersion5 { get; init; } = true;

    public bool UsesTls { get; init; }

    public string? AuthorityFile { get; init; }

    public bool SendsCredentials { get; init; } = true;

    public override string ToString() => Invariant($"MQTT broker {Broker.Host}:{Broker.Port}, topic {Topic}");
}
