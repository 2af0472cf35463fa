using CoSim.Hil.Benches;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;

namespace CoSim.Hil.StandIns;

/// <summary>
/// Joins a driver to a stand-in on one thread and a virtual clock. With a wire, every message also crosses a real pseudo-terminal,
/// socket or broker, one at a time, while the clock stands still; so the result does not depend on the machine's load.
/// </summary>
internal sealed class StandInLink(StandIn device, VirtualClock clock, BenchFile bench) : ILink
{
    private DeviceEnd? _far;
    private ILink? _near;
    private string _partial = "";
    private bool _hasDropped;

    // EVerest's messages are never lines, even with no broker between.
    private bool CarriesLines => bench.Link is not MqttSettings && bench.Profile is not Devices.EverestProfile;

    public ILink Open()
    {
        device.AdvanceTo(clock.Now);
        if (device.Has(FaultKind.BrokerRestart))
            throw new LinkException("the link cannot be opened");
        if (_far is null && bench.Link is SerialSettings or TcpSettings or MqttSettings)
        {
            _far = DeviceEnd.Create(bench.Link, bench.Profile);
            _near = Wire.Connect(_far.Address, bench.Profile, DeviceEnd.Patience, leavesWill: false);
        }

        _hasDropped = false;
        return this;
    }

    public void Send(Message message)
    {
        AdvanceTo(clock.Now);
        device.Receive(_far is null ? message : Carry(message, _near!, _far.Link));
    }

    public Message? Receive(double seconds)
    {
        for (double deadline = clock.Now + seconds; ; AdvanceTo(Math.Min(deadline, device.NextDue)))
        {
            AdvanceTo(clock.Now);
            while (device.Take(out double due) is { } message)
            {
                // On a line, half a message waits for the terminator of the next.
                if (message.IsPartial && CarriesLines)
                {
                    _partial += message.Text;
                    continue;
                }

                (message, _partial) = (_partial.Length == 0 ? message : message with { Text = _partial + message.Text }, "");
                if (_far is not null)
                    message = Carry(message with { IsRetained = false }, _far.Link, _near!) with { IsRetained = message.IsRetained };
                return due < clock.Now ? message with { Age = clock.Now - due } : message;
            }

            if (clock.Now >= deadline)
                return null;
        }
    }

    /// <summary>Lets time pass for a device that was left alone, as it would for a real one.</summary>
    public void LetWatchdogAct() => device.AdvanceTo(clock.Now + bench.Timing.Watchdog + 1e-6);

    /// <summary>The wire outlives the driver's attempts to reopen it; <see cref="Close"/> ends it.</summary>
    public void Dispose()
    {
    }

    public void Close()
    {
        _near?.Dispose();
        _far?.Dispose();
    }

    private static Message Carry(Message message, ILink from, ILink to)
    {
        from.Send(message);
        return (to.Receive(DeviceEnd.Patience) ?? throw new LinkException("the stand-in's wire lost a message")) with { Age = 0 };
    }

    private void AdvanceTo(double time)
    {
        clock.AdvanceTo(time);
        device.AdvanceTo(clock.Now);
        if (_hasDropped |= device.Has(FaultKind.BrokerRestart))
            throw new LinkException("the link is lost");
    }
}
