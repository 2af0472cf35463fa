using System.Net;
using System.Net.Sockets;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;

namespace CoSim.Hil.StandIns;

/// <summary>The device's end of a TCP link on a loopback address. Like an instrument, it serves one controller at a time.</summary>
internal sealed class TcpServerLink : ILink
{
    private readonly TcpListener _listener;
    private TcpLink? _client;

    /// <exception cref="LinkException">The port is taken.</exception>
    public TcpServerLink(IPEndPoint address)
    {
        _listener = new TcpListener(address);
        try
        {
            _listener.Start();
        }
        catch (SocketException exception)
        {
            _listener.Dispose();
            throw new LinkException($"cannot listen on {address}: {exception.Message}", exception);
        }
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Send(Message message) => WithClient(client =>
    {
        client.Send(message);
        return null;
    });

    public Message? Receive(double seconds)
    {
        if (_client is null && _listener.Server.Poll(TimeSpan.FromMilliseconds(WallClock.Milliseconds(seconds)), SelectMode.SelectRead))
            _client = new TcpLink(_listener.AcceptSocket(), "\n", timeout: 1);
        return WithClient(client => client.Receive(seconds));
    }

    public void Dispose()
    {
        _client?.Dispose();
        _listener.Dispose();
    }

    private Message? WithClient(Func<TcpLink, Message?> action)
    {
        try
        {
            return _client is null ? null : action(_client);
        }
        catch (LinkException)
        {
            _client!.Dispose();
            _client = null;
            return null;
        }
    }
}
