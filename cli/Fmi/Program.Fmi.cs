using System.CommandLine;
using CoSim.Fmi.Isolation;

namespace CoSim.Cli;

internal static partial class Program
{
    static partial void AddFmiCommands(Command root)
    {
        var parent = new Argument<int>("PARENT");
        var host = new Command(Protocol.HostCommand, "Serves an isolated FMU to the process that started it.") { parent };
        host.Hidden = true;
        host.SetAction(parsed => FmuHost.Run(parsed.GetValue(parent)));
        root.Add(host);
    }
}
