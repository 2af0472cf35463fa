using System.CommandLine;
using CoSim.Bench;
using CoSim.Bench.Cyclers;
using CoSim.Bench.Validation;
using CoSim.Components.Storage;
using CoSim.Reporting;

namespace CoSim.Cli.Data;

internal static class ValidateCommand
{
    private static readonly Argument<string> s_cell = new("CELL") { Description = "A cell file, such as 'cosim fit' writes." };
    private static readonly Argument<string> s_test = new("FILE") { Description = "A test of that cell, with time, current and voltage." };

    private static readonly Option<string?> s_initialSoc =
        new("--initial-soc") { Description = "The state of charge at the start. Default: from the resting voltage.", HelpName = "60%" };

    private static readonly Option<string?> s_maxRmse =
        new("--max-rmse") { Description = "Fails, with exit code 1, when the RMS error is larger.", HelpName = "20mV" };

    public static Command Create()
    {
        var command = new Command("validate", "Replays a test's measured current through a cell model and compares the voltages.")
        {
            s_cell, s_test, s_initialSoc, s_maxRmse, CommonOptions.Out, CommonOptions.Force, CommonOptions.Json, CommonOptions.NoReport,
        };
        TableHintOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        double? initialSoc = QuantityOption.Read(parsed, s_initialSoc, "%", Bounds.Fraction);
        double? mostRmse = QuantityOption.Read(parsed, s_maxRmse, "mV", Bounds.Positive);
        (string cellPath, string testPath, var files) = (parsed.GetValue(s_cell)!, parsed.GetValue(s_test)!, new InputFiles());
        CellModel cell = CellFile.Read(cellPath, files);
        string located = files.Locate(testPath, default);
        var provenance = new Provenance(files);
        CyclerLog log = TableHintOptions.ReadLog(parsed, located);

        List<string> warnings = [.. log.Warnings.Select(warning => warning.ToString())];
        var replay = new Replay(cell, log, initialSoc ?? StartingSoc.Find(cell, log, warnings));
        if (replay.Soc.Min() < -0.05 || replay.Soc.Max() > 1.1)
            warnings.Add("the test takes the model past empty or full; the capacity or the starting state of charge does not suit it");
        warnings.ForEach(Terminal.Warn);

        var report = new ValidationReport($"{Path.GetFileName(cellPath)} against {Path.GetFileName(testPath)}", replay, mostRmse, warnings);
        if (parsed.GetValue(CommonOptions.Out) is { Length: > 0 } named
            && Path.GetFullPath(Path.Combine(named, ResultFolder.SignalsCsv)) == located)
        {
            throw new InputException(
                new SourceLocation(named), "the results would replace the test itself; name another folder with --out");
        }

        string folder = CommonOptions.CreateResultFolder(parsed, $"{Path.GetFileNameWithoutExtension(cellPath)}-validation.yaml");
        bool hasPage = !parsed.GetValue(CommonOptions.NoReport);
        string summary = report.Save(folder, provenance, hasPage);
        if (parsed.GetValue(CommonOptions.Json))
            Console.Out.WriteLine(summary);
        else
            Print(report, hasPage ? Path.Combine(folder, ResultFolder.Report) : folder);
        if (report.HasFailed)
            Terminal.Error(report.Verdict!);
        return report.HasFailed ? ExitCode.Failed : ExitCode.Done;
    }

    private static void Print(ValidationReport report, string result)
    {
        Terminal.Line($"{report.Title}:");
        Terminal.Table(report.Metrics.Select(metric => Terminal.Row(metric.Name, metric.Value)), 1);
        Terminal.Line($"{report.Bands.Title}:");
        Terminal.Table([[.. report.Bands.Columns], .. report.Bands.Rows.Select(row => row.ToArray())], 0, 1, 2, 3, 4);
        if (report is { Verdict: { } verdict, HasFailed: false })
            Terminal.Line(verdict);
        Terminal.Line($"Results: {SourceLocation.Shorten(result)}");
    }
}
