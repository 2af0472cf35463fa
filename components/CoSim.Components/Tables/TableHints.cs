using System.Globalization;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Tables;

/// <summary>What a user says of a table where its file does not: which column is which, and in what unit. It compares by value.</summary>
internal sealed record TableHints
{
    public static TableHints None { get; } = new();

    /// <summary>From a name, such as <c>speed</c>, to a header or a column's number from 1.</summary>
    public IReadOnlyList<(string Name, string Column)> Columns { get; init; } = [];

    /// <summary>From a name or a header to its unit.</summary>
    public IReadOnlyList<(string Name, Unit Unit)> Units { get; init; } = [];

    public string? Sheet { get; init; }

    public static TableHints Read(Settings settings, string columnsDescription)
    {
        Settings columns = settings.Group("columns", columnsDescription, isRequired: false);
        Settings units = settings.Group(
            "units", "Units for columns that have none, such as { speed: km/h }. They override the file's.", isRequired: false);
        return new TableHints
        {
            Columns = [.. columns.Keys.Select(name => (name, columns.Text(name, "A header, or a column's number.")))],
            Units = [.. units.Keys.Select(name => (name, units.OptionalUnit(name, "A unit.") ?? Unit.One))],
            Sheet = settings.Text("sheet", "The sheet of a workbook. Default: the one with the most numbers.", "") is { Length: > 0 } sheet
                ? sheet
                : null,
        };
    }

    public bool Equals(TableHints? other) =>
        other is not null && Sheet == other.Sheet && Columns.SequenceEqual(other.Columns) && Units.SequenceEqual(other.Units);

    public override int GetHashCode() => HashCode.Combine(Columns.Count, Units.Count, Sheet);

    /// <summary>The column that the user gave this name, or null.</summary>
    public TableColumn? ColumnFor(Table table, string name) =>
        Columns.FirstOrDefault(entry => entry.Name == name).Column is not { } written ? null
        : table.Find(written)
            ?? table.Columns.FirstOrDefault(column => (column.Index + 1).ToString(CultureInfo.InvariantCulture) == written)
            ?? table.Require(written);

    /// <summary>The unit that the user gave for a name or for its column's header, or null.</summary>
    public Unit? UnitFor(string name, TableColumn column) =>
        Units.FirstOrDefault(entry => entry.Name == name).Unit ?? Units.FirstOrDefault(entry => IsHeaderOf(column, entry.Name)).Unit;

    /// <summary>The user's unit, else the file's; either must convert to <paramref name="expected"/>.</summary>
    public Unit UnitLike(Table table, string name, TableColumn column, Unit expected, Unit? fallback = null)
    {
        if (UnitFor(name, column) is not { } given)
        {
            return column.UnitText.Length > 0 || fallback is not null
                ? column.UnitLike(expected, fallback)
                : throw NoUnit(table, name, column, expected.Symbol);
        }

        return given.Dimension == expected.Dimension
            ? given
            : throw new InputException(table.HeaderLocation, $"the unit given for {name}, {given}, does not convert to {expected}");
    }

    public TimeAxis ReadTime(Table table, bool needsCalendar)
    {
        TableColumn column = ColumnFor(table, "time") ?? TimeAxis.FindColumn(table) ?? throw NoColumn(table, "time");
        return TimeAxis.Read(table, column, UnitFor("time", column) is null ? null : UnitLike(table, "time", column, "s"), needsCalendar)
            .RequireOrder(table);
    }

    /// <summary>Refuses a misspelt name, which would otherwise do nothing.</summary>
    public void RequireKnown(Table table, IReadOnlyList<string> names)
    {
        foreach (string name in Columns.Select(entry => entry.Name).Where(name => !names.Contains(name)))
        {
            throw new InputException(
                new SourceLocation(table.Name), $"a column is given for '{name}', which is not read{Suggestion.For(name, names)}");
        }

        foreach (string name in Units.Select(entry => entry.Name).Except(names).Where(name => !table.Columns.Any(c => IsHeaderOf(c, name))))
        {
            throw new InputException(
                table.HeaderLocation, $"a unit is given for '{name}', which is no column{Suggestion.For(name, names)}");
        }
    }

    public static InputException NoColumn(Table table, string name) => new(
        table.HeaderLocation,
        $"no column is known as the {name}"
        + (table.HasHeader ? $" among '{string.Join("', '", table.Columns.Take(12).Select(c => c.Header))}'" : ", for there is no header")
        + $"; head one '{name}', or give its header or number: 'columns: {{ {name}: ... }}' in a scenario, else --column {name}=...");

    public static InputException NoUnit(Table table, string name, TableColumn column, string example) => new(
        table.HeaderLocation,
        (column.UnitText.Length > 0 ? $"{column.Label}: {UnitSymbols.Explain(column.UnitText)}" : $"{column.Label} has no unit")
        + $"; write it in the header, as in '{name} [{example}]', or give it: 'units: {{ {name}: {example} }}' in a scenario, "
        + $"else --unit {name}={example}");

    private static bool IsHeaderOf(TableColumn column, string name) =>
        column.Header == name || (column.Key.Length > 0 && column.Key == ColumnTitle.KeyOf(name));
}
