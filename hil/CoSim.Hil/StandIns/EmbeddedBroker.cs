using System.Net;
using System.Net.Sockets;
using CoSim.Hil.Links;
using MQTTnet.Server;

namespace CoSim.Hil.StandIns;

/// <summary>
/// An MQTT broker in this process, on one loopback address. By default MQTTnet would listen on every address of both families.
/// </summary>
internal sealed class EmbeddedBroker : IDisposable
{
    private readonly MqttServer _server;

    /// <param name="address">Where to listen; port 0 takes a free one.</param>
    /// <exception cref="LinkException">The port is taken.</exception>
    public EmbeddedBroker(IPEndPoint address)
    {
        bool isVersion6 = address.AddressFamily == AddressFamily.InterNetworkV6;
        MqttServerOptions options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(address.Port)
            .WithDefaultEndpointBoundIPAddress(isVersion6 ? IPAddress.None : address.Address)
            .WithDefaultEndpointBoundIPV6Address(isVersion6 ? address.Address : IPAddress.None)
            .Build();
        _server = new MqttServerFactory().CreateMqttServer(options);
        try
        {
            _server.StartAsync().GetAwaiter().GetResult();
        }
        catch (SocketException exception)
        {
            Dispose();
            throw new LinkException(
                $"cannot start a broker on {address}: {exception.Message}; add --no-broker to use one that runs there", exception);
        }

        Port = options.DefaultEndpointOptions.Port;
    }

    public int Port { get; }

    public void Dispose() => _server.Dispose();
}
