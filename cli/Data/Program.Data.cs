using System.CommandLine;
using CoSim.Cli.Data;

namespace CoSim.Cli;

internal static partial class Program
{
    static partial void AddDataCommands(Command root)
    {
        root.Add(InspectCommand.Create());
        root.Add(FitCommand.Create());
        root.Add(ValidateCommand.Create());
    }
}
