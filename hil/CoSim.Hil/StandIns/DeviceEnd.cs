using System.Net;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;

namespace CoSim.Hil.StandIns;

/// <summary>The device's end of a wire, with whatever had to be made for it.</summary>
/// <param name="Link">What the device talks through.</param>
/// <param name="Address">How a controller reaches it.</param>
/// <param name="Broker">The broker that was started for it.</param>
internal sealed record DeviceEnd(ILink Link, LinkSettings Address, EmbeddedBroker? Broker = null) : IDisposable
{
    /// <summary>How long a wire inside one machine may take before it counts as broken, in s.</summary>
    public const double Patience = 30;

    /// <summary>
    /// Makes a pseudo-terminal, a listening socket or a broker. Sockets are on loopback, at a free port for a stand-in link.
    /// </summary>
    /// <exception cref="LinkException">It cannot be made.</exception>
    public static DeviceEnd Create(LinkSettings link, DeviceProfile profile)
    {
        switch (link)
        {
            case TcpSettings tcp:
                IPEndPoint socket = ToLoopback(tcp.Address);
                var listener = new TcpServerLink(socket);
                return new DeviceEnd(listener, tcp with { Address = new DnsEndPoint(socket.Address.ToString(), listener.Port) });
            case MqttSettings mqtt:
                IPEndPoint address = ToLoopback(mqtt.Broker);
                var broker = new EmbeddedBroker(address);
                try
                {
                    var reached = new DnsEndPoint(address.Address.ToString(), broker.Port);
                    MqttSettings embedded = mqtt with { Broker = reached, UsesTls = false, SendsCredentials = false };
                    return Join(embedded, profile) with { Broker = broker };
                }
                catch (LinkException)
                {
                    broker.Dispose();
                    throw;
                }

            default:
                var terminal = new PseudoTerminal();
                return new DeviceEnd(terminal, new SerialSettings(terminal.Path));
        }
    }

    /// <summary>Joins a broker that runs already.</summary>
    public static DeviceEnd Join(MqttSettings mqtt, DeviceProfile profile) =>
        new(new MqttLink(mqtt, profile.Topics.ToDevice, null, Patience), mqtt);

    public void Dispose()
    {
        Link.Dispose();
        Broker?.Dispose();
    }

    private static IPEndPoint ToLoopback(DnsEndPoint address) =>
        address.Host.Equals(LinkSettings.StandInWord, StringComparison.OrdinalIgnoreCase) ? new IPEndPoint(IPAddress.Loopback, 0)
        : LinkSettings.IsLoopback(address.Host)
            ? new IPEndPoint(IPAddress.TryParse(address.Host, out IPAddress? ip) ? ip : IPAddress.Loopback, address.Port)
        : throw new LinkException($"a stand-in listens on loopback only, and the bench file names {address.Host}; use localhost");
}
