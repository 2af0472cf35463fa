using System.Globalization;
using CoSim.Components.Grid;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Weather;

/// <summary>Lays a table's rows over 365 days by month, day and time, since a typical year takes its months from many years.</summary>
internal sealed class YearSlots
{
    private const double LongestInterpolated = 2 * SimCalendar.Hour;
    private readonly int[] _rows;
    private readonly DateTime[] _starts;

    /// <param name="table">The rows.</param>
    /// <param name="stamps">One per row.</param>
    /// <param name="stampsEnd">True when a stamp marks the end of its interval.</param>
    /// <exception cref="InputException">The rows are not evenly spaced, or two have the same time.</exception>
    public YearSlots(Table table, DateTime[] stamps, bool stampsEnd)
    {
        double[] gaps = [.. stamps.Zip(stamps.Skip(1), (one, next) => Math.Abs((next - one).TotalSeconds)).Order()];
        Interval = gaps.Length > 0 ? gaps[gaps.Length / 2] : 0;
        if (Interval < 60 || SimCalendar.Hour % Interval != 0)
            throw new InputException(table.HeaderLocation, "expected a year of rows that are an hour apart, or whole minutes within one");

        _starts = stampsEnd ? [.. stamps.Select(stamp => stamp.AddSeconds(-Interval))] : stamps;
        _rows = new int[PerDay * SimCalendar.DaysPerYear];
        Array.Fill(_rows, -1);
        Phase = _starts[0].TimeOfDay.TotalSeconds % Interval;
        for (int row = 0; row < _starts.Length; row++)
        {
            if (_starts[row] is { Month: 2, Day: 29 })
                HasLeapDay = true;
            else
                Place(table, row);
        }
    }

    public double Interval { get; }

    /// <summary>The seconds after midnight on 1 January at which the first slot begins.</summary>
    public double Phase { get; }

    public int PerDay => (int)(SimCalendar.Day / Interval);

    public int Count => _rows.Length;

    public bool HasLeapDay { get; }

    /// <summary>-1 when no row has the slot.</summary>
    public int RowOf(int slot) => _rows[slot];

    public DateTime StartOf(int slot) =>
        _rows[slot] >= 0 ? _starts[_rows[slot]] : new DateTime(2018, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(Phase + (slot * Interval));

    public string Describe(int slot) => StartOf(slot).ToString("d MMM 'at' HH:mm", CultureInfo.InvariantCulture);

    /// <summary>Bridges short runs of NaN with a line, and takes longer ones from the same time on the nearest day.</summary>
    /// <returns>False when some time of day has no value on any day.</returns>
    public bool FillGaps(double[] values)
    {
        double[] known = [.. values];
        int reach = (int)(LongestInterpolated / Interval);
        double At(int slot) => known[((slot % Count) + Count) % Count];
        int StepsToKnown(int slot, int stride, int most)
        {
            int steps = 1;
            while (steps <= most && double.IsNaN(At(slot + (steps * stride))))
                steps++;
            return steps;
        }

        for (int slot = 0; slot < Count; slot++)
        {
            if (!double.IsNaN(known[slot]))
                continue;
            int back = StepsToKnown(slot, -1, reach), on = StepsToKnown(slot, 1, reach);
            if (back + on - 1 <= reach)
            {
                values[slot] = ((At(slot - back) * on) + (At(slot + on) * back)) / (back + on);
                continue;
            }

            (back, on) = (StepsToKnown(slot, -PerDay, SimCalendar.DaysPerYear), StepsToKnown(slot, PerDay, SimCalendar.DaysPerYear));
            if (double.IsNaN(values[slot] = At(slot + (PerDay * (back <= on ? -back : on)))))
                return false;
        }

        return true;
    }

    private void Place(Table table, int row)
    {
        DateTime start = _starts[row];
        double ofDay = (start.TimeOfDay.TotalSeconds - Phase) / Interval;
        if (!double.IsInteger(ofDay))
            throw table.Error(row, FormattableString.Invariant($"this row's time is off the {Interval / 60} min steps of the first"));
        int slot = ((SimCalendar.FirstDayOf(start.Month - 1) + start.Day - 1) * PerDay) + (int)ofDay;
        if (_rows[slot] >= 0)
        {
            throw table.Error(row, FormattableString.Invariant(
                $"{Describe(slot)} is already on line {table.LocationOf(_rows[slot]).Line}; keep one year, in standard time"));
        }

        _rows[slot] = row;
    }
}
