using System.CommandLine;
using CoSim.Fmi.Isolation;

namespace CoSim.Cli.Commands;

/// <summary>The hidden command that an isolated FMU's process runs.</summary>
internal static class FmuHostCommand
{
    public static Command Create()
    {
        var parent = new Argument<int>("PARENT");
        var command = new Command(Protocol.HostCommand, "Serves an isolated FMU to the process that started it.") { parent };
        command.Hidden = true;
        command.SetAction(parsed => FmuHost.Run(parsed.GetValue(parent)));
        return command;
    }
}
