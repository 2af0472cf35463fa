using System.CommandLine;

namespace CoSim.Cli.Data;

internal static class InspectCommand
{
    private static readonly Argument<string> s_file =
        new("FILE") { Description = "An FMU, a table, a drive cycle, a cycler export, a weather file or a route." };

    public static Command Create()
    {
        var command = new Command("inspect", "Says what is read from an FMU or a data file.") { s_file, CommonOptions.Json };
        TableHintOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        string written = parsed.GetValue(s_file)!;
        var file = new InspectedFile(new InputFiles().Locate(written, default), TableHintOptions.Read(parsed))
        {
            PositiveIsCharge = TableHintOptions.PositiveIsCharge(parsed),
        };
        Inspection inspection = Inspectors.Inspect(file);
        foreach (string warning in inspection.Warnings)
            Terminal.Warn(warning);
        if (parsed.GetValue(CommonOptions.Json))
            Console.Out.WriteLine(inspection.ToJson());
        else
            inspection.Print(written);
        return ExitCode.Done;
    }
}
