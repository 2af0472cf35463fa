using System.CommandLine;
using System.CommandLine.Help;
using CoSim.Cli.Cluster;
using CoSim.Cli.Commands;
using CoSim.Cli.Data;
using CoSim.Cli.Export;
using CoSim.Cli.Hardware;
using CoSim.Cli.Reference;
using CoSim.Cli.Studies;
using CoSim.Cli.Templates;

namespace CoSim.Cli;

internal static class Program
{
    public static int Main(string[] args)
    {
        InheritedSignals.StopIgnoringInterrupts();
        if (args is ["run" or "optimize", ..])
            WarmUp.Start();
        ParseResult parsed = CreateRoot().Parse(
            args.Length == 0 ? ["--help"] : RunCommand.WithRealTimeFactor(args),
            new ParserConfiguration { ResponseFileTokenReplacer = null });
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

    private static Command CreateRoot() => new("cosim", "Co-simulation and sizing of electrified transit.")
    {
        new HelpOption(),
        new VersionOption(),
        NewCommand.Create(),
        CheckCommand.Create(),
        RunCommand.Create(),
        OptimizeCommand.Create(),
        InspectCommand.Create(),
        ComponentsCommand.Create(),
        SchemaCommand.Create(),
        FitCommand.Create(),
        ValidateCommand.Create(),
        ExportCommand.Create(),
        ExportCommand.CreateLibraryCommand(),
        StandInCommand.Create(),
        ProfilesCommand.Create(),
        WorkerCommand.Create(),
        CertificatesCommand.Create(),
        FmuHostCommand.Create(),
    };
}
