using System.CommandLine;
using CoSim.Cli.Export;

namespace CoSim.Cli;

internal static partial class Program
{
    static partial void AddExportCommands(Command root)
    {
        root.Add(ExportCommand.Create());
        root.Add(ExportCommand.CreateLibraryCommand());
    }
}
