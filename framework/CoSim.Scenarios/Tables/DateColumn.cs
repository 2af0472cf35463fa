namespace CoSim.Scenarios.Tables;

/// <summary>Reads a column of dates, and settles the order of day and month from all of it.</summary>
internal static class DateColumn
{
    /// <param name="table">The table.</param>
    /// <param name="column">The dates.</param>
    /// <param name="needsCalendar">False when only the time between rows matters, which is often the same in both orders.</param>
    public static DateTimeOffset[] Read(Table table, TableColumn column, bool needsCalendar = true)
    {
        var written = new WrittenDate[table.RowCount];
        for (int row = 0; row < written.Length; row++)
        {
            if (!WrittenDate.TryParse(column.Span(row), out written[row]))
                throw column.Unreadable(row, "a date such as 2024-12-31 23:59");
        }

        bool dayIsFirst = table.Options.DayIsFirst ?? DayIsFirst(table, column, written, needsCalendar);
        var dates = new DateTimeOffset[written.Length];
        for (int row = 0; row < dates.Length; row++)
        {
            dates[row] = written[row].At(dayIsFirst)
                ?? throw column.Unreadable(row, $"a date with the {(dayIsFirst ? "day" : "month")} first");
        }

        return dates;
    }

    /// <summary>Dates that were saved as numbers: a spreadsheet's count of days, or Unix time. Null for any other column.</summary>
    public static DateTimeOffset[]? FromNumbers(Table table, TableColumn column)
    {
        bool isDate = column.Key is "date" or "datum" or "datetime" or "dateandtime";
        if (column.UnitText.Length > 0 || !(isDate || column.Key is "timestamp") || !column.IsNumeric)
            return null;
        double[] numbers = column.Numbers();
        if (numbers.All(number => number is > 1e8 and < 4e9))
            return Array.ConvertAll(numbers, seconds => DateTimeOffset.UnixEpoch.AddSeconds(seconds));
        if (!isDate || !numbers.All(number => number is > 20_000 and < 80_000))
            return null;
        table.Warn(table.HeaderLocation, $"the numbers in {column.Label} are taken as a spreadsheet's dates");
        var origin = new DateTimeOffset(1899, 12, 30, 0, 0, 0, TimeSpan.Zero);
        return Array.ConvertAll(numbers, days => origin.AddMilliseconds(Math.Round(days * Clock.SecondsPerDay * 1000)));
    }

    private static bool DayIsFirst(Table table, TableColumn column, WrittenDate[] written, bool needsCalendar)
    {
        foreach (WrittenDate date in written)
        {
            if (date.IsOrderOpen && (date.Month > 12 || date.Day > 12))
                return date.Month > 12;
        }

        int doubtful = Array.FindIndex(written, date => date.IsOrderOpen && date.Month != date.Day);
        if (doubtful < 0 || column.UnitText.StartsWith("MM", StringComparison.OrdinalIgnoreCase))
            return false;
        if (column.UnitText.StartsWith("DD", StringComparison.OrdinalIgnoreCase))
            return true;

        // Rows minutes apart that pass midnight move on by a day, not by a month.
        for (int row = 1; row < written.Length; row++)
        {
            (WrittenDate before, WrittenDate after) = (written[row - 1], written[row]);
            if (after.Seconds < before.Seconds && (after.Month != before.Month) != (after.Day != before.Day))
                return after.Month != before.Month;
        }

        if (!needsCalendar && written.All(date => (date.Month, date.Day) == (written[0].Month, written[0].Day)))
            return false;
        throw table.Error(
            doubtful,
            $"'{column.Text(doubtful)}' could have the day or the month first; write dates as 2024-12-31, "
            + $"or end the header with (DD/MM/YYYY) or (MM/DD/YYYY)");
    }
}
