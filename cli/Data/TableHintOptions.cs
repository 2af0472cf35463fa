using System.CommandLine;
using CoSim.Components.Tables;

namespace CoSim.Cli.Data;

/// <summary>The options by which a user says what a table's header does not.</summary>
internal static class TableHintOptions
{
    private static readonly Option<string[]> s_column =
        new("--column") { Description = "Says which column holds a quantity, by its header or number: voltage=U_cell. May be repeated.", HelpName = "name=COLUMN" };

    private static readonly Option<string[]> s_unit =
        new("--unit") { Description = "Gives a column its unit: current=mA. May be repeated.", HelpName = "name=UNIT" };

    private static readonly Option<string?> s_sheet =
        new("--sheet") { Description = "The sheet of a workbook. Default: the one with the most numbers.", HelpName = "NAME" };

    public static void AddTo(Command command)
    {
        command.Add(s_column);
        command.Add(s_unit);
        command.Add(s_sheet);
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
        (parsed.GetValue(option) ?? []).Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException(new SourceLocation(null) { Option = $"{option.Name} {text}" }, $"expected {option.HelpName}"));
}
