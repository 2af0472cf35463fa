namespace CoSim.Components.Grid;

/// <summary>
/// What electricity costs: a price that windows replace at some times of day, days and months, and charges on the peak and on time.
/// It is immutable. Prices are in the currency of the settings that it was read from, per SI unit; times are simulated seconds.
/// </summary>
internal sealed class Tariff
{
    private readonly TariffWindow[] _windows;
    private readonly double _basePrice;

    // A weekday and a weekend day for each month.
    private readonly DayPlan[] _days;

    private Tariff(Settings settings)
    {
        _basePrice = settings.Money("price", "kWh", "The price of imported energy, outside any window.");
        _windows = [.. settings.Groups("windows", "Times with another price. They may not overlap.").Select(TariffWindow.Read)];
        ExportPrice = settings.Money("export_price", "kWh", "What exported energy earns.", "0");
        DemandCharge = settings.Money("demand_charge", "kW*month", "The charge on the peak import, such as 25 EUR/kW/year.", "0");
        DemandInterval = settings.Number(
            "demand_interval", "min", "The peak is the highest mean over this time; 0 takes each step.", Bounds.NonNegative, "15 min");
        IsBilledMonthly = settings.Choice("demand_period", ["month", "year"], "The period that pays for its own peak.", "month") == "month";
        StandingCharge = settings.Money("standing_charge", "day", "The charge for being connected.", "0");
        if (!settings.HasErrors)
            RefuseOverlaps(settings);
        _days = _windows.Length == 0 ? [] : PlanDays();
    }

    public double ExportPrice { get; }

    /// <summary>Per W of peak and per s.</summary>
    public double DemandCharge { get; }

    public double DemandInterval { get; }

    public bool IsBilledMonthly { get; }

    /// <summary>Per s.</summary>
    public double StandingCharge { get; }

    /// <summary>Reads the group <c>tariff</c> of a component, whose <see cref="Settings.Currency"/> is then the tariff's.</summary>
    public static Tariff Read(Settings settings) => new(settings.Group("tariff", "The prices: their keys, or the path of a tariff file."));

    public static Tariff? ReadOptional(Settings settings) =>
        settings.OptionalGroup("tariff", "The grid's prices: their keys, or the path of a tariff file.") is { } group ? new(group) : null;

    /// <summary>A moment up to which a price holds, which may be infinite, as simulated time.</summary>
    public static SimTime ToTime(double until) => until > SimTime.LargestSeconds ? new SimTime(long.MaxValue) : SimTime.FromSeconds(until);

    public double PriceAt(double time) => PriceAt(time, out _);

    /// <summary>The price at a moment, and a later moment up to which it holds at least.</summary>
    public double PriceAt(double time, out double until)
    {
        until = double.PositiveInfinity;
        if (_windows.Length == 0)
            return _basePrice;

        long day = SimCalendar.DayOf(time);
        double midnight = day * SimCalendar.Day;
        Period[] periods = DayAt(day).Periods;
        int index = 0;
        while (index < periods.Length - 1 && midnight + periods[index].End <= time)
            index++;
        until = midnight + periods[index].End;
        return periods[index].Price;
    }

    /// <summary>The lowest and highest price of the day that holds a moment.</summary>
    public (double Lowest, double Highest) RangeOn(double time) =>
        _windows.Length > 0 && DayAt(SimCalendar.DayOf(time)) is var day ? (day.Lowest, day.Highest) : (_basePrice, _basePrice);

    /// <summary>The price of energy that is drawn evenly between two moments.</summary>
    public double MeanPrice(double from, double to)
    {
        double price = PriceAt(from, out double until);
        if (to <= until)
            return price;

        double sum = price * (until - from);
        for (double time = until; time < to; time = until)
        {
            price = PriceAt(time, out until);
            sum += price * (Math.Min(until, to) - time);
        }

        return sum / (to - from);
    }

    /// <summary>A year as a few days, each with the number of days that it stands for. The days after each are alike too.</summary>
    public IEnumerable<(int Day, int Count)> TypicalDays() =>
        _windows.Length == 0
            ? [(0, 365)]
            : Enumerable.Range(0, 365).GroupBy(day => (DayAt(day).Periods, DayAt(day + 1).Periods, DayAt(day + 2).Periods))
                .Select(alike => (alike.First(), alike.Count()));

    private DayPlan DayAt(long day) => _days[(2 * SimCalendar.MonthOf(day)) + (SimCalendar.IsWeekend(day) ? 1 : 0)];

    private DayPlan[] PlanDays()
    {
        var days = new DayPlan[24];
        for (int kind = 0; kind < days.Length; kind++)
        {
            int like = kind - 1;
            while (like >= 0 && !HaveSameWindows(like, kind))
                like--;
            days[kind] = like >= 0 ? days[like] : PlanDay(kind / 2, kind % 2 == 1);
        }

        return days;
    }

    private bool HaveSameWindows(int kind, int other)
    {
        foreach (TariffWindow window in _windows)
        {
            if (window.AppliesOn(kind / 2, kind % 2 == 1) != window.AppliesOn(other / 2, other % 2 == 1))
                return false;
        }

        return true;
    }

    private DayPlan PlanDay(int month, bool isWeekend)
    {
        List<Period> periods = [];
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        for (double time = 0; time < SimCalendar.Day; time = periods[^1].End)
        {
            double end = SimCalendar.Day, price = _basePrice;
            foreach (TariffWindow window in _windows)
            {
                if (!window.AppliesOn(month, isWeekend))
                    continue;
                price = window.Contains(time) ? window.Price : price;
                end = window.From > time ? Math.Min(end, window.From) : end;
                end = window.To > time ? Math.Min(end, window.To) : end;
            }

            periods.Add(new Period(end, price));
            (lowest, highest) = (Math.Min(lowest, price), Math.Max(highest, price));
        }

        return new DayPlan([.. periods], lowest, highest);
    }

    private void RefuseOverlaps(Settings settings)
    {
        for (int later = 1; later < _windows.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (!_windows[later].Overlaps(_windows[earlier]))
                    continue;
                settings.Error("windows", FormattableString.Invariant(
                    $"windows {earlier + 1} and {later + 1} overlap, which gives a time two prices; narrow their times, months or days"));
                return;
            }
        }
    }

    private readonly record struct Period(double End, double Price);

    private sealed record DayPlan(Period[] Periods, double Lowest, double Highest);
}
