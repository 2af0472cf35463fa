using System.Text;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Tables;

/// <summary>A file's columns of numbers as signals over time, in SI.</summary>
internal sealed record SignalTable(double[] Times, IReadOnlyList<SignalTable.Column> Columns, IReadOnlyList<InputProblem> Warnings)
{
    public static SignalTable Read(string path, TableHints hints, bool holds, bool needsCalendar)
    {
        Table table = Table.Read(path, new TableOptions { Sheet = hints.Sheet });
        TimeAxis time = hints.ReadTime(table, needsCalendar);
        List<(string Name, TableColumn Column)> chosen =
            [.. hints.Columns.Where(entry => entry.Name != "time").Select(entry => (entry.Name, hints.ColumnFor(table, entry.Name)!))];
        if (chosen.Count == 0)
            chosen = ChooseAll(table, time);
        hints.RequireKnown(table, ["time", .. chosen.Select(entry => entry.Name)]);

        List<InputProblem> problems = [];
        List<Column> columns = [];
        foreach ((string name, TableColumn column) in chosen)
        {
            if ((hints.UnitFor(name, column) ?? column.Unit) is { } unit)
                columns.Add(new Column(name, column.Name, Unit.Si(unit.Dimension), Sample(table, column, time.Seconds, unit, holds)));
            else
                problems.AddRange(TableHints.NoUnit(table, name, column, ExampleUnit(column)).Problems);
        }

        return problems.Count == 0 ? new SignalTable(time.Seconds, columns, table.Warnings) : throw new InputException(problems);
    }

    /// <summary>A header as a name that connections and expressions can use: "Target Speed" becomes target_speed.</summary>
    public static string OutputName(string header)
    {
        var name = new StringBuilder();
        foreach (char letter in header)
        {
            if (char.IsLetterOrDigit(letter))
                name.Append(letter == 'İ' ? 'i' : char.ToLowerInvariant(letter));
            else if (name.Length > 0 && name[^1] != '_')
                name.Append('_');
        }

        return name.ToString().TrimEnd('_');
    }

    private static List<(string Name, TableColumn Column)> ChooseAll(Table table, TimeAxis time)
    {
        List<(string Name, TableColumn Column)> chosen = [];
        Dictionary<string, TableColumn> taken = [];
        static bool IsSignal(TableColumn column) => column.IsNumeric || (column.Unit is not null && column.FirstFilled >= 0);
        foreach (TableColumn column in table.Columns.Except(time.Columns).Where(IsSignal))
        {
            // A second time column, or the row numbers that pandas writes without a name.
            string name = OutputName(column.Name);
            if (name == "time" || (name.Length == 0 && table.HasHeader) || column.IsDate)
                continue;
            if (name.Length == 0)
            {
                throw new InputException(
                    table.HeaderLocation,
                    "the table has no header; add one, or name the columns by number: 'columns: { time: 1, power: 2 }'");
            }

            if (!taken.TryAdd(name, column))
            {
                throw new InputException(
                    table.HeaderLocation,
                    $"{taken[name].Label} and {column.Label} would both be '{name}'; rename one, or choose with 'columns'");
            }

            chosen.Add((name, column));
        }

        return chosen.Count > 0
            ? chosen
            : throw new InputException(table.HeaderLocation, "the table has no column of numbers beside the time");
    }

    private static string ExampleUnit(TableColumn column) =>
        ColumnUnits.DimensionOf(column.Name) is { } likely ? Unit.Si(likely).Symbol : "1";

    private static SampledSignal Sample(Table table, TableColumn column, double[] times, Unit unit, bool holds)
    {
        double[] values = column.InSi(unit, allowBlank: true);
        int blank = Array.FindIndex(values, double.IsNaN);
        if (blank < 0)
            return new SampledSignal(times, values, holds);
        if (column.FirstFilled < 0)
            throw column.Unreadable(0, "a number");
        table.Warn(
            table.LocationOf(blank),
            FormattableString.Invariant(
                $"{column.Label} has no value in {values.Count(double.IsNaN)} of its rows, first here; the values around them are used"));
        return new SampledSignal(
            [.. times.Where((_, row) => !double.IsNaN(values[row]))], [.. values.Where(value => !double.IsNaN(value))], holds);
    }

    /// <param name="Name">The output's name.</param>
    /// <param name="Written">The name in the header, which finds the output too.</param>
    /// <param name="Unit">The SI unit.</param>
    /// <param name="Signal">The values.</param>
    public sealed record Column(string Name, string Written, Unit Unit, SampledSignal Signal);
}
