namespace CoSim.Scenarios.Tables;

/// <summary>The times of a table's rows, from numbers with a unit, clock times, dates, or a date and a time in two columns.</summary>
/// <param name="Seconds">One per row. Dates count from midnight on 1 January of the first row's year, as simulated time does.</param>
/// <param name="Columns">The columns that were used.</param>
/// <param name="FirstDate">The date of the first row, where dates were written.</param>
internal sealed record TimeAxis(double[] Seconds, IReadOnlyList<TableColumn> Columns, DateTimeOffset? FirstDate)
{
    // Best first.
    private static readonly string[] s_names =
    [
        "time", "testtime", "elapsedtime", "elapsed", "totaltime", "simtime", "simulationtime", "cycsecs", "timeseconds", "seconds", "secs",
        "sec", "zeit", "temps", "tiempo", "tempo", "tijd", "datetime", "timestamp", "dateandtime", "zeitstempel", "uhrzeit", "date",
        "datum",
        "t", "hours", "hour", "minutes",
    ];

    public static bool IsTimeName(string key) => Array.IndexOf(s_names, key) >= 0;

    /// <summary>The column that holds the time, by its name, else the first if it has a unit of time or dates; or null.</summary>
    public static TableColumn? FindColumn(Table table)
    {
        foreach (string name in s_names)
        {
            // "T [degC]" is no time.
            TableColumn[] named = [.. table.Columns.Where(column => (column.Key == name || ColumnTitle.KeyOf(column.Header) == name)
                && (name != "t" || (ColumnUnits.Parse(column.UnitText, Dimension.Time) ?? "s").Dimension == Dimension.Time))];
            if (named.Length > 0)
                return named.FirstOrDefault(column => column.Unit is { Factor: 1 }) ?? named[0];
        }

        return table.Columns is [var first, ..] && (first.Unit?.Dimension == Dimension.Time || first.IsDate || IsClock(first))
            ? first
            : null;
    }

    /// <param name="table">The table.</param>
    /// <param name="column">The time column; by default the one that <see cref="FindColumn"/> gives.</param>
    /// <param name="unit">The unit of its numbers, in place of the written one.</param>
    /// <param name="needsCalendar">False when only the time between rows matters.</param>
    /// <exception cref="InputException">There is no time column, or a time cannot be read.</exception>
    public static TimeAxis Read(Table table, TableColumn? column = null, Unit? unit = null, bool needsCalendar = true)
    {
        if (table.RowCount == 0)
            throw new InputException(table.HeaderLocation, "the table has no rows of data");
        column ??= FindColumn(table) ?? table.Require("time");
        if (column.IsDate)
            return FromDates(table, column, null, needsCalendar);
        if (unit is null && DateColumn.FromNumbers(table, column) is { } counted)
            return SinceJanuary(counted, new double[counted.Length], [column]);
        if (!IsClock(column))
            return new TimeAxis(column.InSi(unit ?? UnitOf(table, column)), [column], null);
        return table.Columns.FirstOrDefault(other => other.IsDate && !other.Span(other.FirstFilled).Contains(':')) is { } days
            ? FromDates(table, days, column, needsCalendar)
            : new TimeAxis(PastMidnight(ReadClock(table, column)), [column], null);
    }

    /// <summary>The unit of a time column with numbers. Seconds are assumed, with a warning, where none is written.</summary>
    public static Unit UnitOf(Table table, TableColumn column)
    {
        if (column.UnitText.Length > 0)
            return column.UnitLike("s");
        if (column.Key is "seconds" or "secs" or "sec" or "hours" or "hour" or "minutes")
            return column.Key;
        table.Warn(table.HeaderLocation, $"{column.Label} has no unit, and is taken to be in seconds");
        return "s";
    }

    /// <exception cref="InputException">A time lies before the one above it, or beyond what can be simulated.</exception>
    public TimeAxis RequireOrder(Table table)
    {
        for (int row = 0; row < Seconds.Length; row++)
        {
            if (Math.Abs(Seconds[row]) > SimTime.LargestSeconds)
                throw Columns[^1].Unreadable(row, "a time within 142 years");
            if (row > 0 && Seconds[row] < Seconds[row - 1])
            {
                throw table.Error(
                    row, $"the time goes back from '{Columns[^1].Text(row - 1)}' to '{Columns[^1].Text(row)}'; sort the rows by time"
                    + (FirstDate is null ? "" : ", and write times without daylight saving or with their offset"));
            }
        }

        return this;
    }

    private static bool IsClock(TableColumn column) => column.FirstFilled is >= 0 and var row && Clock.TryParse(column.Span(row), out _);

    private static double[] ReadClock(Table table, TableColumn column)
    {
        bool startsWithMinutes = column.UnitText.ToUpperInvariant() is "MM:SS" or "M:SS" or "MIN:S" or "MIN:SEC" or "M:S";
        double[] seconds = new double[table.RowCount];
        for (int row = 0; row < seconds.Length; row++)
        {
            if (!Clock.TryParse(column.Span(row), out seconds[row]))
                throw column.Unreadable(row, "a time such as 06:30:00");
            seconds[row] /= startsWithMinutes ? 60 : 1;
        }

        if (seconds.Length > 1 && column.UnitText.Length == 0 && column.Span(0).Count(':') == 1 && seconds[1] - seconds[0] == 60)
            table.Warn(table.LocationOf(1), $"'{column.Text(1)}' is taken as hours and minutes; end the header with (mm:ss) if it is not");
        return seconds;
    }

    private static double[] PastMidnight(double[] seconds)
    {
        double days = 0;
        for (int row = 1; row < seconds.Length; row++)
        {
            if (seconds[row - 1] - (seconds[row] + days) is > Clock.SecondsPerDay / 2 and <= Clock.SecondsPerDay)
                days += Clock.SecondsPerDay;
            seconds[row] += days;
        }

        return seconds;
    }

    private static TimeAxis FromDates(Table table, TableColumn days, TableColumn? clock, bool needsCalendar)
    {
        DateTimeOffset[] dates = DateColumn.Read(table, days, needsCalendar);
        return clock is null
            ? SinceJanuary(dates, new double[dates.Length], [days])
            : SinceJanuary(dates, ReadClock(table, clock), [days, clock]);
    }

    private static TimeAxis SinceJanuary(DateTimeOffset[] dates, double[] seconds, TableColumn[] columns)
    {
        DateTimeOffset first = dates[0].AddSeconds(seconds[0]), origin = new(dates[0].Year, 1, 1, 0, 0, 0, dates[0].Offset);
        for (int row = 0; row < seconds.Length; row++)
            seconds[row] += (dates[row] - origin).TotalSeconds;
        return new TimeAxis(seconds, columns, first);
    }
}
