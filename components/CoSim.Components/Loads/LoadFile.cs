using CoSim.Components.Grid;
using CoSim.Components.Tables;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Loads;

/// <summary>Reads a meter's file: powers or energies per interval, with times, or without for a day, a week or a year.</summary>
internal static class LoadFile
{
    private const double Day = SimCalendar.Day;
    private static readonly Unit s_energy = "kWh";

    /// <param name="path">The file.</param>
    /// <param name="hints">What the user says of the columns <c>time</c> and <c>load</c>.</param>
    /// <param name="timesEnd">Whether a time marks the end of its interval; null to tell from which row is at midnight.</param>
    public static RepeatingPower Read(string path, TableHints hints, bool? timesEnd)
    {
        Table table = Table.Read(path, new TableOptions { Sheet = hints.Sheet });
        hints.RequireKnown(table, ["time", "load"]);
        if (table.RowCount < 2)
            throw new InputException(table.HeaderLocation, "a load needs at least two rows");
        TimeAxis? axis = (hints.ColumnFor(table, "time") ?? TimeAxis.FindColumn(table)) is null ? null : hints.ReadTime(table, true);
        TableColumn column = FindLoad(table, hints, axis);
        bool isEnergy = IsEnergy(hints.UnitFor("load", column) ?? column.Unit);
        double[] values = column.InSi(hints.UnitLike(table, "load", column, isEnergy ? s_energy : "kW"));
        if (Array.FindIndex(values, value => value is < 0 or > 1e18) is >= 0 and var wrong)
            throw column.Unreadable(wrong, "a load, which is 0 or more; fill gaps that a mark stands for");

        List<string> warnings = [];
        double[] edges = axis is null ? EvenEdges(table) : Edges(table, axis.Seconds, timesEnd);
        double[] powers = isEnergy ? PowersOf(values, edges) : values;
        double days = (edges[^1] - edges[0]) / Day;
        if (LeapDayIn(edges, axis, days) is { } leapDay)
        {
            edges = [.. edges.Select(edge => edge - Math.Clamp(edge - leapDay, 0, Day))];
            warnings.Add("29 February is left out, because simulated years have 365 days");
        }
        else if (!double.IsInteger(Math.Round(days, 6)))
        {
            warnings.Add(FormattableString.Invariant($"it covers {days:0.###} days, so its repeats drift through the day"));
        }

        // Dates that begin after a leap day count it, and simulated time does not.
        if (axis?.FirstDate is { Month: > 2 } first && DateTime.IsLeapYear(first.Year))
            edges = [.. edges.Select(edge => edge - Day)];
        return new RepeatingPower(edges, powers) { Warnings = [.. table.Warnings.Select(warning => warning.ToString()), .. warnings] };
    }

    private static bool IsEnergy(Unit? unit) => unit?.Dimension == s_energy.Dimension;

    private static TableColumn FindLoad(Table table, TableHints hints, TimeAxis? axis)
    {
        TableColumn[] numeric = [.. table.Columns.Where(column => column.IsNumeric && axis?.Columns.Contains(column) != true)];
        TableColumn[] typed = [.. numeric.Where(column => column.Unit?.Dimension == Dimension.Power || IsEnergy(column.Unit))];
        return hints.ColumnFor(table, "load") ?? table.Find("load", "power", "demand", "energy", "consumption")
            ?? (typed.Length == 1 ? typed[0] : numeric.Length == 1 ? numeric[0] : throw TableHints.NoColumn(table, "load"));
    }

    private static double[] EvenEdges(Table table)
    {
        int rows = table.RowCount;
        int days = rows % 8760 == 0 ? 365 : rows % 8784 == 0 ? 366 : rows % 168 == 0 ? 7 : rows % 24 == 0 ? 1 : 0;
        return days > 0 && days * 1440 % rows == 0 && days * 1440 / rows is 1 or 5 or 10 or 15 or 30 or 60
            ? [.. Enumerable.Range(0, rows + 1).Select(row => row * (days * Day / rows))]
            : throw new InputException(table.HeaderLocation, FormattableString.Invariant(
                $"{rows} rows do not divide a day, a week or a year into hours or their parts; add a column 'time'"));
    }

    private static double[] Edges(Table table, double[] times, bool? timesEnd)
    {
        double[] gaps = [.. times.Zip(times.Skip(1), (one, next) => next - one)];
        double usual = gaps.Order().ElementAt(gaps.Length / 2);
        if (usual <= 0)
            throw table.Error(Array.IndexOf(gaps, 0) + 1, "most rows have the time of the one before; is the time of day missing?");
        if (Array.FindIndex(gaps, gap => Math.Abs(gap - usual) > 0.1 * usual) is >= 0 and var row)
            table.Warn(table.LocationOf(row + 1), "the time step changes here; each value holds over its whole interval");
        return timesEnd ?? (times[0] % Day != 0 && times[^1] % Day == 0) ? [times[0] - usual, .. times] : [.. times, times[^1] + usual];
    }

    // When clocks go back, a time comes twice; the energy of the empty interval joins the next.
    private static double[] PowersOf(double[] energies, double[] edges)
    {
        double[] powers = new double[energies.Length];
        double pending = 0;
        for (int row = 0; row < powers.Length; row++)
        {
            pending += energies[row];
            if (edges[row + 1] > edges[row])
                (powers[row], pending) = (pending / (edges[row + 1] - edges[row]), 0);
        }

        return powers;
    }

    /// <summary>When 29 February begins, in a file of a year or more that has it.</summary>
    private static double? LeapDayIn(double[] edges, TimeAxis? axis, double days)
    {
        if (days < 366)
            return null;
        double start = SimCalendar.FirstDayOf(2) * Day;
        return axis?.FirstDate is not { Year: var year } ? (days == 366 ? start : null)
            : DateTime.IsLeapYear(year) && edges[0] <= start ? start
            : DateTime.IsLeapYear(year + 1) && edges[^1] >= SimCalendar.Year + start + Day ? SimCalendar.Year + start
            : null;
    }
}
