using CoSim.Hil.Devices;

namespace CoSim.Hil.Links;

internal static class Wire
{
    /// <summary>
    /// Opens the controller's end of a link. With <paramref name="leavesWill"/>, a broker switches the device off if this process dies.
    /// </summary>
    /// <exception cref="LinkException">It cannot be opened.</exception>
    public static ILink Connect(LinkSettings link, DeviceProfile profile, double timeout, bool leavesWill) => link switch
    {
        SerialSettings serial => new SerialLink(serial, profile.Terminator, timeout),
        TcpSettings tcp => TcpLink.Connect(tcp.Address, profile.Terminator, timeout),
        MqttSettings mqtt => new MqttLink(mqtt, profile.Topics.FromDevice, leavesWill ? profile.OffMessage : null, timeout),
        _ => throw new ArgumentException("This link has no wire.", nameof(link)),
    };
}
