using CoSim.Components.Grid;

namespace CoSim.Components.Charging;

/// <summary>Prices a load that is the same on every day.</summary>
internal static class DailyPrices
{
    public const int Minutes = 1440;

    /// <summary>Reads the group <c>tariff</c>, of which only the prices of energy are used.</summary>
    public static Tariff ReadTariff(Settings settings)
    {
        Tariff tariff = Tariff.Read(settings);
        if (tariff.DemandCharge != 0 || tariff.StandingCharge != 0)
            settings.Warn("tariff", "only its prices of energy count here; add the demand and standing charges in a metric");
        return tariff;
    }

    /// <summary>The cost of a day, averaged over a year.</summary>
    /// <param name="tariff">The prices.</param>
    /// <param name="energyUntil">The energy in J from midnight up to each minute, from 0 to 1440.</param>
    public static double CostOf(Tariff tariff, ReadOnlySpan<double> energyUntil)
    {
        double cost = 0, before = 0;
        for (double time = 0; time < SimCalendar.Year;)
        {
            double price = tariff.PriceAt(time, out double until);
            time = Math.Min(until, SimCalendar.Year);
            (int day, int minute) = Math.DivRem((int)(time / 60), Minutes);
            double energy =
                (day * energyUntil[Minutes]) + double.Lerp(energyUntil[minute], energyUntil[minute + 1], (time / 60) - (int)(time / 60));
            cost += price * (energy - before);
            before = energy;
        }

        return cost * SimCalendar.Day / SimCalendar.Year;
    }
}
