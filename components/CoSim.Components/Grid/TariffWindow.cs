namespace CoSim.Components.Grid;

/// <summary>A span of the day with a price of its own. Times are seconds after midnight, and the price is per J.</summary>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends; before <paramref name="From"/>, it runs over midnight.</param>
/// <param name="Price">What imported energy costs.</param>
/// <param name="Months">One bit for each month in which it holds, January lowest.</param>
/// <param name="OnWeekdays">Whether it holds from Monday to Friday.</param>
/// <param name="OnWeekends">Whether it holds on Saturday and Sunday.</param>
internal readonly record struct TariffWindow(double From, double To, double Price, int Months, bool OnWeekdays, bool OnWeekends)
{
    private const int AllMonths = (1 << 12) - 1;
    private static readonly Bounds s_timeOfDay = new(0, SimCalendar.Day);

    public static TariffWindow Read(Settings settings)
    {
        double from = settings.Number("from", "h", "The time of day at which it begins, such as 22:00.", s_timeOfDay, "00:00");
        double to = settings.Number("to", "h", "When it ends; an earlier time than 'from' runs over midnight.", s_timeOfDay, "24:00");
        double price = settings.Money("price", "kWh", "The price of imported energy inside the window.");
        double[] months = settings.Numbers("months", Unit.One, "From 1 to 12; all when absent.", new Bounds(1, 12), isRequired: false);
        string days = settings.Choice("days", ["all", "weekdays", "weekends"], "The days; 1 January is a Monday.", "all");
        if (!settings.HasErrors)
        {
            if (from == to || from - to == SimCalendar.Day)
                settings.Error("to", "the window is empty; leave out 'from' and 'to' for a whole day");
            else if (from is > 0 and <= 24 || to is > 0 and <= 24)
                settings.Error(to is > 0 and <= 24 ? "to" : "from", "a bare number counts seconds; write a time of day such as 07:00");
            if (!Array.TrueForAll(months, double.IsInteger))
                settings.Error("months", "months are whole numbers from 1 to 12");
        }

        int bits = months.Length == 0 ? AllMonths : months.Aggregate(0, (all, month) => all | (1 << ((int)month - 1)));
        return new TariffWindow(from, to, price, bits, days != "weekends", days != "weekdays");
    }

    public bool AppliesOn(int month, bool isWeekend) => (Months & (1 << month)) != 0 && (isWeekend ? OnWeekends : OnWeekdays);

    public bool Contains(double timeOfDay) => From < To ? timeOfDay >= From && timeOfDay < To : timeOfDay >= From || timeOfDay < To;

    public bool Overlaps(TariffWindow other) =>
        (Months & other.Months) != 0
        && ((OnWeekdays && other.OnWeekdays) || (OnWeekends && other.OnWeekends))
        && (Contains(other.From % SimCalendar.Day) || other.Contains(From % SimCalendar.Day));
}
