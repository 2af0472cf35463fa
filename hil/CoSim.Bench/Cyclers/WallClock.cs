using CoSim.Scenarios.Tables;

namespace CoSim.Bench.Cyclers;

/// <summary>
/// Finds the unit of a test time that has none, which can be seconds or minutes under one header, from the clock beside it.
/// </summary>
internal static class WallClock
{
    private const int RowsCompared = 2000;
    private const double ShortestSpan = 10;

    public static Unit? UnitOf(Table table, TableColumn time)
    {
        foreach (TableColumn clock in table.Columns.Where(column => TimeOfDay(column.Span(0)) is not null))
        {
            double seconds = 0, written = 0;
            for (int row = 1; row < Math.Min(table.RowCount, RowsCompared); row++)
            {
                if (TimeOfDay(clock.Span(row)) - TimeOfDay(clock.Span(row - 1)) is >= 0 and < 3600 and var passed
                    && time.TryNumber(row, out double now) && time.TryNumber(row - 1, out double before) && now >= before)
                {
                    (seconds, written) = (seconds + passed, written + now - before);
                }
            }

            foreach (Unit unit in (Unit[])["s", "min", "h", "d", "ms"])
            {
                if (seconds >= ShortestSpan && Math.Abs(Math.Log(unit.ToSi(written) / seconds)) < 0.4)
                    return unit;
            }
        }

        return null;
    }

    private static double? TimeOfDay(ReadOnlySpan<char> cell) =>
        WrittenDate.TryParse(cell, out WrittenDate date) ? date.Seconds : Clock.TryParse(cell, out double seconds) ? seconds : null;
}
