using CoSim.Components.Tables;
using CoSim.Scenarios.Tables;

namespace CoSim.Cli.Data;

/// <summary>Inspects a drive cycle, or any other table.</summary>
internal static class TableInspector
{
    public static Inspection Inspect(InspectedFile file)
    {
        (Table table, TableHints hints) = (file.Table, file.Hints);
        if (table.RowCount == 0)
            throw new InputException(table.HeaderLocation, "the table has no rows of data");
        bool hasTime = (hints.ColumnFor(table, "time") ?? TimeAxis.FindColumn(table)) is not null;
        bool isCycle = hasTime && (hints.ColumnFor(table, "speed") ?? DriveCycle.FindSpeed(table)) is not null;
        Inspection inspection = Begin(isCycle ? "drive_cycle" : "table", table).Add("rows", "Rows", table.RowCount);
        if (isCycle)
            AddCycle(inspection, DriveCycle.From(table, hints));
        else if (hasTime)
            AddTime(inspection, table, hints);
        return inspection
            .AddTable(
                "columns",
                "Columns",
                ["header", "name", "unit", "min", "max"],
                table.Columns.Select(column => Describe(table, column, hints)))
            .Warn(table.Warnings);
    }

    /// <summary>An inspection that says how the table was read.</summary>
    public static Inspection Begin(string kind, Table table)
    {
        Inspection inspection = new Inspection(kind).Add("format", "Format", table.Format);
        return table.HasHeader ? inspection.Add("header_line", "Header on line", table.HeaderLocation.Line) : inspection;
    }

    private static void AddCycle(Inspection inspection, DriveCycle cycle)
    {
        inspection.Add("duration_s", "Duration", new Quantity(cycle.Duration, "s"))
            .Add("distance_m", "Distance", new Quantity(cycle.Distance, "m"), "km")
            .Add("speed_mean_m_s", "Mean speed", new Quantity(cycle.Distance / cycle.Duration, "m/s"), "km/h")
            .Add("speed_max_m_s", "Top speed", new Quantity(cycle.Speed.Max(), "m/s"), "km/h");
        if (cycle.Grade is { } grade)
        {
            inspection.Add("grade_min", "Lowest grade", new Quantity(grade.Min(), Unit.One), "%")
                .Add("grade_max", "Highest grade", new Quantity(grade.Max(), Unit.One), "%");
        }
    }

    private static void AddTime(Inspection inspection, Table table, TableHints hints)
    {
        double[] seconds;
        try
        {
            seconds = hints.ReadTime(table, needsCalendar: false).Seconds;
        }
        catch (InputException exception)
        {
            // The columns are still worth seeing.
            inspection.Warn(exception.Problems);
            return;
        }

        inspection.Add("duration_s", "Duration", new Quantity(seconds[^1] - seconds[0], "s"));
        if (table.Find("current") is { } column && (hints.UnitFor("current", column) ?? column.Unit) is { } unit
            && unit.Dimension == Dimension.Current
            && column.InSi(unit, allowBlank: true) is var current && !current.Any(double.IsNaN))
        {
            int hint = 0;
            inspection.Add(
                "net_discharge_Ah",
                "Net discharge, if positive discharges",
                Quantity.FromSi(new SampledSignal(seconds, current).AreaTo(seconds[^1], ref hint), "Ah"));
        }
    }

    private static string[] Describe(Table table, TableColumn column, TableHints hints)
    {
        string name = SignalTable.OutputName(column.Name);
        if (!column.IsNumeric)
        {
            string kind = column.FirstFilled < 0 ? "(empty)" : CellValue.IsValue(column.Span(column.FirstFilled)) ? "(time)" : "(text)";
            return [column.Header, name, kind, "", ""];
        }

        (double min, double max, int odd) = (double.PositiveInfinity, double.NegativeInfinity, -1);
        for (int row = table.RowCount - 1; row >= 0; row--)
        {
            if (column.TryNumber(row, out double number))
                (min, max) = (Math.Min(min, number), Math.Max(max, number));
            else if (!column.IsBlank(row))
                odd = row;
        }

        if (odd >= 0)
            table.Warn(table.LocationOf(odd), column.Unreadable(odd, "a number").Problems[0].Message);
        string unit = (hints.UnitFor(name, column) ?? column.Unit)?.Symbol
            ?? (column.UnitText.Length > 0 ? $"(unknown: {column.UnitText})" : "(none)");
        return [column.Header, name, unit, Terminal.Number(min), Terminal.Number(max)];
    }
}
