using CoSim.Scenarios;

namespace CoSim.Components.Economics;

/// <summary>The rating and the cost of charging stations and packs, after Yang et al., Energies 2020, 13, 6227.</summary>
internal static class StationFunctions
{
    private static readonly Unit s_kilowatt = "kW", s_kilovoltAmpere = "kVA";

    public static IReadOnlyList<ExpressionFunction> All { get; } =
    [
        new("capacitor_peak_power", ["capacitance", "rated_voltage", "start_voltage", "time"],
            "The peak power of a charge at constant current: C U (U - U0) / t.",
            a => Quantity.FromSi(Si(a[0], "F") * Si(a[1], "V") * (Si(a[1], "V") - Si(a[2], "V")) / Si(a[3], "s"), s_kilowatt)),
        new("transformer_demand", ["power", "load_rate", "power_factor"],
            "The apparent power for which a transformer must be rated: P / (load rate * power factor).",
            a => Quantity.FromSi(Si(a[0], s_kilowatt) / (Si(a[1], Unit.One) * Si(a[2], Unit.One)), s_kilovoltAmpere)),
        new("catalogue_size", ["needed", "size", "..."],
            "The smallest listed size that is enough; past the largest, the total of the fewest equal units that are.",
            a => CatalogueSize(a[0], a[1..])),
        new("station_cost", ["transformer", "transformer_price", "charger", "charger_price", "capacity_charge", "life"],
            "A station's cost per time: its transformer and charger spread over their life, and the grid's charge on the charger's power.",
            a => Spread((Power(a[0]) * a[1]) + (Power(a[2]) * a[3]), a[5]) + (Power(a[2]) * a[4])),
        new("pack_cost", ["energy", "price", "count", "life"],
            "The cost per time of buying so many packs, spread over a service life without interest.",
            a => Spread(a[0].In("kWh") * a[1] * a[2].In(Unit.One), a[3])),
    ];

    private static double Si(Quantity value, Unit unit) => value.In(unit).Si;

    private static Quantity Power(Quantity value) => value.In(s_kilowatt);

    private static Quantity Spread(Quantity sum, Quantity life) =>
        sum.Dimension.Currency is not { } code || sum.Dimension != Dimension.Money(code)
            ? throw new UnitException($"a size times its price must be a sum of money, not a value in {sum.Unit}; check the price's unit")
            : life.Dimension == Dimension.Time ? sum / life : throw new UnitException("expected a life such as 12 years");

    private static Quantity CatalogueSize(Quantity needed, ReadOnlySpan<Quantity> sizes)
    {
        Quantity largest = sizes[0];
        foreach (Quantity size in sizes)
            largest = Quantity.Common(size, needed).WithSi(Math.Max(size.Si, largest.Si));
        double units = Math.Max(1, Math.Ceiling((needed.Si / largest.Si) - 1e-9)), chosen = largest.Si;
        foreach (Quantity size in sizes)
            chosen = size.Si < chosen && units * size.Si >= needed.Si * (1 - 1e-9) ? size.Si : chosen;
        return largest.WithSi(largest.Si > 0 ? units * chosen : double.NaN);
    }
}
