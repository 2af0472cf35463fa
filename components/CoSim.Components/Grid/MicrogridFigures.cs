namespace CoSim.Components.Grid;

/// <summary>Draws the year of a <see cref="Microgrid"/> by month, by day and hour, and over a typical week. Powers are in kW.</summary>
internal sealed class MicrogridFigures(HourlyLog log, string site, string[] sources)
{
    private const int HoursPerWeek = 7 * 24;

    public void AddTo(Findings findings)
    {
        double[] load = Kilowatts("load"), grid = Kilowatts("grid_demand"), store = Kilowatts("store_demand");
        int[] days = [.. Enumerable.Range(0, SimCalendar.DaysPerYear).Where(day => load.Skip(24 * day).Take(24).Any(double.IsFinite))];
        if (days.Length == 0)
            return;

        (string Name, double[] Power)[] offers = [.. sources.Select(name => (name, Kilowatts(name + "_power")))];
        (string Name, double[] Power)[] backups = [("generator", Kilowatts("generator_demand")), ("grid import", Positive(grid))];
        (string Name, double[] Power) unmet = ("unmet", Kilowatts("unmet_power"));
        double[] offered = [.. load.Select((power, hour) => double.IsNaN(power) ? power : offers.Sum(offer => offer.Power[hour]))];

        findings.Add(Months(days, [.. offers, .. backups, unmet], load));
        if (offered.Any(power => power > 0))
            findings.Add(DayByHour("Power that the sources offer", days, offered));
        foreach ((string name, double[] power) in InUse([backups[1], unmet]))
            findings.Add(DayByHour(name == unmet.Name ? "Unmet load" : "Grid import", days, power));

        (string, double[])[] flows = [("load", load), .. offers, ("store", store), backups[0], ("grid", grid), unmet];
        findings.Add(Week(TypicalHours(days, offered), [.. flows, ("excess", Kilowatts("excess_power"))]));
    }

    private static double[] Positive(double[] powers) => [.. powers.Select(power => Math.Max(power, 0))];

    private static IEnumerable<(string Name, double[] Power)> InUse((string Name, double[] Power)[] flows) =>
        flows.Where(flow => flow.Power.Any(power => Math.Abs(power) > 1e-6));

    /// <summary>The whole week, from a Monday, whose production is the median; all hours of a run that has no whole week.</summary>
    private static int[] TypicalHours(int[] days, double[] offered)
    {
        (int First, double Sum)[] weeks =
        [
            .. Enumerable.Range(0, SimCalendar.DaysPerYear / 7)
                .Select(week => (First: week * HoursPerWeek, Sum: offered.Skip(week * HoursPerWeek).Take(HoursPerWeek).Sum()))
                .Where(week => double.IsFinite(week.Sum)).OrderBy(week => week.Sum),
        ];
        return weeks.Length > 0
            ? [.. Enumerable.Range(weeks[weeks.Length / 2].First, HoursPerWeek)]
            : [.. days.SelectMany(day => Enumerable.Range(24 * day, 24))];
    }

    private double[] Kilowatts(string signal) => [.. log.Means(signal).Select(power => power / 1000)];

    private Figure Months(int[] days, (string Name, double[] Power)[] supplies, double[] load)
    {
        int[] months = [.. days.Select(day => SimCalendar.MonthOf(day)).Distinct()];
        Series Of(string name, SeriesStyle style, double[] power) => new(name, style, [], [.. months.Select(month =>
            power[(24 * SimCalendar.FirstDayOf(month))..(24 * SimCalendar.FirstDayOf(month + 1))].Where(double.IsFinite).Sum() / 1000)])
        {
            Labels = [.. months.Select(month => SimCalendar.MonthNames[month])],
        };

        IEnumerable<Series> bars = InUse(supplies).Select(supply => Of(supply.Name, SeriesStyle.StackedBars, supply.Power));
        return new Figure($"Monthly production ({site})", "Month", "Energy [MWh]", [.. bars, Of("load", SeriesStyle.Line, load)])
        {
            Caption = "What rises above the load is exported, spilled, or lost in the converter and the store.",
        };
    }

    private Figure DayByHour(string title, int[] days, double[] power)
    {
        int[] hours = [.. Enumerable.Range(0, 24)];
        var map = new Series("Power [kW]", SeriesStyle.HeatMap, [.. days.Select(day => day + 1.0)], [.. hours.Select(hour => hour + 0.5)])
        {
            Cells = [.. hours.Select(hour => days.Select(day => Math.Round(power[(24 * day) + hour], 2)).ToArray())],
        };
        return new Figure($"{title} ({site})", "Day of the year", "Time of day [h]", [map]);
    }

    private Figure Week(int[] hours, (string Name, double[] Power)[] flows)
    {
        int day = hours[0] / 24, month = SimCalendar.MonthOf(day);
        string date = FormattableString.Invariant($"{day - SimCalendar.FirstDayOf(month) + 1} {SimCalendar.MonthNames[month]}");
        double[] times = [.. hours.Select((_, index) => (index + 1) / 24.0)];
        (string, double[])[] shown = [.. flows.Select(flow => (flow.Name, hours.Select(hour => flow.Power[hour]).ToArray()))];
        Series[] lines = [.. InUse(shown).Select(flow => new Series(flow.Name, SeriesStyle.Steps, times, flow.Power))];
        return new Figure($"A typical week ({site})", $"Time from {date} [days]", "Power [kW]", lines)
        {
            Caption = "Hourly means in the week of median production. The store is negative while it charges, the grid during export.",
        };
    }
}
