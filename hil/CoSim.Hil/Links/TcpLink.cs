using System.Net;
using System.Net.Sockets;
using CoSim.Hil.RealTime;

namespace CoSim.Hil.Links;

/// <summary>Lines over a raw TCP socket, as instruments offer SCPI on a LAN.</summary>
internal sealed class TcpLink : LineLink
{
    private readonly Socket _socket;

    public TcpLink(Socket connected, string terminator, double timeout)
        : base(terminator)
    {
        _socket = connected;
        _socket.NoDelay = true;
        _socket.SendTimeout = WallClock.Milliseconds(timeout);
    }

    /// <exception cref="LinkException">Nothing accepts the connection in time.</exception>
    public static TcpLink Connect(DnsEndPoint address, string terminator, double timeout)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            return socket.ConnectAsync(address).Wait(WallClock.Milliseconds(timeout))
                ? new TcpLink(socket, terminator, timeout)
                : throw new TimeoutException("no answer");
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            socket.Dispose();
            throw new LinkException(
                Invariant($"cannot connect to {address.Host}:{address.Port}: {exception.GetBaseException().Message}"), exception);
        }
    }

    public override void Dispose() => _socket.Dispose();

    protected override int Read(byte[] buffer, double seconds) =>
        !_socket.Poll(TimeSpan.FromMilliseconds(WallClock.Milliseconds(seconds)), SelectMode.SelectRead) ? 0
        : _socket.Receive(buffer) is > 0 and int count ? count
        : throw new IOException("the other side closed the connection");

    protected override void Write(byte[] bytes) => _socket.Send(bytes);
}
