namespace CoSim.Components.Grid;

/// <summary>
/// What electricity costs: a price that windows replace at some times of day, days and months, and charges on the peak and on time.
/// It is immutable. Prices are in the currency of the settings that it was read from, per SI unit; times are simulated seconds.
/// </summary>
internal sealed class Tariff
{
    private readonly TariffWindow[] _windows;
    private readonly double _basePrice;

    private Tariff(Settings settings)
    {
        _basePrice = settings.Money("price", "kWh", "The price of imported energy, outside any window.");
        _windows = [.. settings.Groups("windows", "Times with another price. They may not overlap.").Select(TariffWindow.Read)];
        ExportPrice = settings.Money("export_price", "kWh", "What exported energy earns.", "0");
        DemandCharge = settings.Money("demand_charge", "kW*month", "The charge on the peak import, such as 25 EUR/kW/year.", "0");
        DemandInterval = settings.Number(
            "demand_interval", "min", "The peak is the highest mean over such an interval; 0 takes each step.", Bounds.NonNegative, "15 min");
        IsBilledMonthly = settings.Choice("demand_period", ["month", "year"], "The period that pays for its own peak.", "month") == "month";
        StandingCharge = settings.Money("standing_charge", "day", "The charge for being connected.", "0");
        if (!settings.HasErrors)
            RefuseOverlaps(settings);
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

    public double PriceAt(double time) => PriceAt(time, out _);

    /// <summary>The price at a moment, and a later moment up to which it holds at least.</summary>
    public double PriceAt(double time, out double until)
    {
        until = double.PositiveInfinity;
        if (_windows.Length == 0)
            return _basePrice;

        long day = SimCalendar.DayOf(time);
        double midnight = day * SimCalendar.Day, timeOfDay = time - midnight, price = _basePrice;
        int month = SimCalendar.MonthOf(day);
        bool isWeekend = SimCalendar.IsWeekend(day);
        until = midnight + SimCalendar.Day;
        foreach (ref readonly TariffWindow window in _windows.AsSpan())
        {
            if (!window.AppliesOn(month, isWeekend))
                continue;
            if (window.Contains(timeOfDay))
                price = window.Price;
            double from = midnight + window.From, to = midnight + window.To;
            until = from > time && from < until ? from : until;
            until = to > time && to < until ? to : until;
        }

        return price;
    }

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
}
