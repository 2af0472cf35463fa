using System.CommandLine;
using CoSim.Cli.Cluster;
using CoSim.Cli.Commands;
using CoSim.Cli.Reference;
using CoSim.Cli.Studies;
using CoSim.Cli.Templates;

namespace CoSim.Cli;

internal static partial class Program
{
    public static int Main(string[] args)
    {
        var root = new Command("cosim", "Co-simulation and sizing of electrified transit.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            RunCommand.Create(),
            OptimizeCommand.Create(),
            CheckCommand.Create(),
            NewCommand.Create(),
            ComponentsCommand.Create(),
            SchemaCommand.Create(),
            WorkerCommand.Create(),
            CertificatesCommand.Create(),
        };
        AddDataCommands(root);
        AddFmiCommands(root);
        AddExportCommands(root);
        AddHardwareCommands(root);

        ParseResult parsed = root.Parse(args.Length == 0
            ? ["--help"]
            : RunCommand.WithRealTimeFactor(args), new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            return Failures.ReportUsage(parsed);
        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception exception)
        {
            return Failures.Report(exception);
        }
    }

    static partial void AddDataCommands(Command root);

    static partial void AddFmiCommands(Command root);

    static partial void AddExportCommands(Command root);

    static partial void AddHardwareCommands(Command root);
}
