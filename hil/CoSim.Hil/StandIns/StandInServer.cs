using CoSim.Hil.Benches;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;

namespace CoSim.Hil.StandIns;

/// <summary>
/// Plays a stand-in on a real wire by the wall clock. While a fault has the link down, the wire is really closed, and the device
/// runs on without it.
/// </summary>
internal sealed class StandInServer : IDisposable
{
    private const double LongestWait = 0.05;

    private readonly Func<DeviceEnd> _open;
    private readonly WallClock _clock = new();
    private DeviceEnd? _end;

    /// <param name="bench">The device to play.</param>
    /// <param name="open">Makes the wire, at the start and after each time that it was lost.</param>
    /// <exception cref="LinkException">The wire cannot be made.</exception>
    public StandInServer(BenchFile bench, Func<DeviceEnd> open)
    {
        Device = new StandIn(bench, null);
        _open = open;
        _end = open();
        Address = _end.Address;
    }

    /// <summary>Raised just before the wire is closed, while its name still leads to it.</summary>
    public event Action? Closing;

    public StandIn Device { get; }

    public LinkSettings Address { get; }

    public void Run(CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                Serve();
            }
            catch (LinkException)
            {
                Dispose();
                cancellation.WaitHandle.WaitOne(WallClock.Milliseconds(LongestWait));
                Device.AdvanceTo(_clock.Now);
                while (Device.Take(out _) is not null)
                {
                    // Nothing is kept for a link that is down.
                }
            }
        }
    }

    public void Dispose()
    {
        if (_end is not null)
            Closing?.Invoke();
        _end?.Dispose();
        _end = null;
    }

    private void Serve()
    {
        if (Device.IsLinkDown)
            throw new LinkException("an injected fault has the link down");
        ILink link = (_end ??= _open()).Link;
        Message? message = link.Receive(Math.Clamp(Device.NextDue - _clock.Now, 0, LongestWait));
        Device.AdvanceTo(_clock.Now);
        if (message is not null)
            Device.Receive(message);
        while (Device.Take(out _) is { } reply)
            link.Send(reply);
    }
}
