using System.CommandLine;
using CoSim.Bench.Cyclers;
using CoSim.Components.Tables;

namespace CoSim.Cli.Data;

/// <summary>The options by which a user says what a table's header does not.</summary>
internal static class TableHintOptions
{
    private static readonly Option<string[]> s_column =
        new("--column") { Description = "Names a column by its header or number: voltage=U2. May be repeated.", HelpName = "name=COLUMN" };

    private static readonly Option<string[]> s_unit =
        new("--unit") { Description = "Gives a column its unit: current=mA. May be repeated.", HelpName = "name=UNIT" };

    private static readonly Option<string?> s_sheet =
        new("--sheet") { Description = "The sheet of a workbook. Default: the one with the most numbers.", HelpName = "NAME" };

    private static readonly Option<string> s_positive =
        new Option<string>("--positive") { Description = "What positive current means in a cycler log. Default: found from the data." }
            .AcceptOnlyFromAmong("charge", "discharge");

    public static bool? PositiveIsCharge(ParseResult parsed) => parsed.GetValue(s_positive) is { } meaning ? meaning == "charge" : null;

    public static CyclerLog ReadLog(ParseResult parsed, string path) => new CyclerFile(path, Read(parsed)).Read(PositiveIsCharge(parsed));

    public static void AddTo(Command command)
    {
        command.Add(s_column);
        command.Add(s_unit);
        command.Add(s_sheet);
        command.Add(s_positive);
    }

    public static TableHints Read(ParseResult parsed) => new()
    {
        Columns = [.. Pairs(parsed, s_column)],
        Units =
        [
            .. Pairs(parsed, s_unit).Select(pair => (pair.Name, Unit.TryParse(pair.Value, out Unit? unit)
                ? unit
                : throw new InputException(new SourceLocation(null) { Option = $"--unit {pair.Name}" }, UnitSymbols.Explain(pair.Value)))),
        ],
        Sheet = parsed.GetValue(s_sheet),
    };

    private static IEnumerable<(string Name, string Value)> Pairs(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? [])
            .Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException(new SourceLocation(null) { Option = $"{option.Name} {text}" }, $"expected {option.HelpName}"));
}
