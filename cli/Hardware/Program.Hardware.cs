using System.CommandLine;
using CoSim.Cli.Hardware;

namespace CoSim.Cli;

internal static partial class Program
{
    static partial void AddHardwareCommands(Command root)
    {
        root.Add(StandInCommand.Create());
        root.Add(ProfilesCommand.Create());
    }
}
