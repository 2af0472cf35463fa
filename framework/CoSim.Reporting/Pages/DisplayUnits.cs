namespace CoSim.Reporting.Pages;

/// <summary>Chooses the units that an engineer would plot SI values in. A unit that the user chose is left alone.</summary>
internal static class DisplayUnits
{
    // For each SI unit: from which size on, in that unit, another takes over.
    private static readonly Dictionary<string, (double From, string Symbol)[]> s_ladders = new()
    {
        ["W"] = [(5e3, "kW"), (5e6, "MW")],
        ["J"] = [(3.6e3, "Wh"), (3.6e6, "kWh"), (3.6e10, "MWh"), (3.6e13, "GWh")],
        ["s"] = [(double.Epsilon, "ms"), (0.1, "s"), (600, "min"), (3600, "h"), (4 * 86_400, "d"), (1000 * 86_400, "year")],
        ["m"] = [(5e3, "km")],
        ["N"] = [(5e3, "kN")],
        ["kg"] = [(1e4, "t")],
        ["V"] = [(1e4, "kV")],
        ["A"] = [(1e4, "kA")],
        ["A.s"] = [(360, "Ah")],
        ["C"] = [(360, "Ah")],
        ["J/m2"] = [(3.6e5, "kWh/m2")],
    };

    /// <summary>The unit for values in <paramref name="unit"/> that reach <paramref name="largest"/>.</summary>
    public static Unit For(Unit unit, double largest) =>
        s_ladders.GetValueOrDefault(unit.Symbol)?.LastOrDefault(rung => largest >= rung.From).Symbol is { } symbol
            && Unit.Parse(symbol) is var other
            && other.Dimension == unit.Dimension
            ? other
            : unit;

    /// <param name="signal">The signal.</param>
    /// <param name="largest">Its largest magnitude.</param>
    /// <param name="typicalOfUnit">The usual magnitude of signals with its unit, which may share its axis.</param>
    public static Unit ForSignal(Variable signal, double largest, double typicalOfUnit)
    {
        bool IsNamed(string word) => signal.Name.Split('_', '.').Contains(word);
        return signal.Unit.Symbol switch
        {
            "1" when largest <= 1.5 && (IsNamed("soc") || IsNamed("soh") || IsNamed("efficiency")) => "%",
            "m/s" when IsNamed("speed") && !signal.FullName.Contains("wind", StringComparison.Ordinal) && !IsNamed("hub") => "km/h",
            "K" when largest > 200 => "degC",
            [_, _, _, '/', 'J'] when signal.Unit.Dimension.Currency is { } currency => $"{currency}/kWh",

            // Heights and distances share a unit but never an axis.
            "m" or "s" or "kg" => For(signal.Unit, largest),
            _ => For(signal.Unit, typicalOfUnit),
        };
    }
}
