using System.Net;
using CoSim.Scenarios;

namespace CoSim.Cluster.Worker;

/// <param name="Folder">Where shipped files are kept.</param>
/// <param name="Jobs">How many designs run at once.</param>
/// <param name="Endpoint">Where clients connect.</param>
/// <param name="PeerPort">Where other workers connect.</param>
/// <param name="CreateCatalogue">Gives the component types, with FMUs isolated or not.</param>
internal sealed record WorkerOptions(
    string Folder, int Jobs, IPEndPoint Endpoint, int PeerPort, Func<bool, ComponentCatalogue> CreateCatalogue)
{
    public ClusterAddress Cluster { get; init; } = ClusterAddress.Standalone;

    public ClusterCertificates? Certificates { get; init; }

    public Action<string> Log { get; init; } = _ => { };

    /// <exception cref="InputException">Anyone on the network could run code on this machine.</exception>
    public static void RequireSafe(IPAddress address, bool hasCertificates)
    {
        var option = new SourceLocation(null) { Option = "--listen" };
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
            throw new InputException(option, "name the one address by which the other machines reach this one");
        if (!IPAddress.IsLoopback(address) && !hasCertificates)
        {
            throw new InputException(option,
                "a worker runs the code that it is sent, so beyond loopback it needs --certificates; 'cosim certificates DIR' makes them");
        }
    }
}
