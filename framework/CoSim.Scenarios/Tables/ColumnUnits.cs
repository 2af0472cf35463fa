namespace CoSim.Scenarios.Tables;

/// <summary>
/// Units as headers spell them. What a column measures settles what the symbol alone leaves open: C is Celsius for a
/// temperature, and S is seconds for a time. It never supplies a unit that was not written.
/// </summary>
internal static class ColumnUnits
{
    private static readonly (string Unit, string Words)[] s_quantities =
    [
        ("K", "temp"), ("m/s", "speed velocity geschwindigkeit vitesse"), ("s", "time duration zeit tiempo"),
        ("W", "power leistung load"), ("J", "energy"), ("V", "volt potential spannung"), ("A", "current strom"), ("Ah", "capacity charge"),
        ("m", "distance position elevation altitude height length"), ("N", "force effort"), ("kg", "mass"), ("Ohm", "resistance"),
        ("1", "grade slope gradient"),
    ];

    /// <summary>The dimension that a column's name suggests.</summary>
    public static Dimension? DimensionOf(string name)
    {
        if (name is "t" or "temps" or "Temps" or "tempo" or "Tempo")
            return Dimension.Time;
        foreach ((string unit, string words) in s_quantities)
        {
            foreach (Range word in words.AsSpan().Split(' '))
            {
                if (name.AsSpan().Contains(words.AsSpan(word), StringComparison.OrdinalIgnoreCase))
                    return Unit.Parse(unit).Dimension;
            }
        }

        return null;
    }

    /// <summary>The unit, by a spelling that has the <paramref name="likely"/> dimension where there is one; null when unknown.</summary>
    public static Unit? Parse(string text, Dimension? likely)
    {
        // The first is a degree sign that went through the wrong code page.
        if (text is [.., > '\u007F', 'C' or 'c'] and { Length: <= 4 }
            || text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() is "DEGC" or "DEGREESC" or "OC"
            || (text is "C" or "c" && likely == Dimension.Of(k: 1)))
        {
            return Unit.Parse("degC");
        }

        if (text is "F" or "f" && likely == Dimension.Of(k: 1))
            return Unit.Parse("degF");
        text = text.Replace("Âµ", "µ", StringComparison.Ordinal).Replace("Â²", "2", StringComparison.Ordinal)
            .Replace(" per ", "/", StringComparison.OrdinalIgnoreCase);
        bool isKnown = Unit.TryParse(text, out Unit? written);
        bool isPerHenryOrSiemens = text.Contains("/H", StringComparison.Ordinal) || text.Contains("/S", StringComparison.Ordinal);
        if (isKnown && (likely is null ? !isPerHenryOrSiemens : written!.Dimension == likely))
            return written;

        // Capitals throughout, as in KM/H. A capital M alone could be mega.
        string small = text.ToLowerInvariant();
        bool losesMega = text is ['M', 'W' or 'w' or 'J' or 'j' or 'O' or 'o', ..];
        return !losesMega && Unit.TryParse(small, out Unit? lowered) && (likely is null || lowered.Dimension == likely) ? lowered
            : likely == Dimension.Of(a: 1, s: 1) && (small is "ampere/hour" or "amp/hr" or "ahr") ? Unit.Parse("Ah")
            : likely == Unit.Parse("J").Dimension && small is "watt/hour" or "whr" ? Unit.Parse("Wh")
            : written;
    }

    /// <summary>Whether the end of a name is its unit. "motor_a" and "voltage_min" have none; "current_a" and "pv_kW" do.</summary>
    public static bool IsLikelySuffix(string name, string suffix, bool isAfterGap)
    {
        Dimension? likely = DimensionOf(name);
        if (suffix is "1" or "-" || Parse(suffix, likely) is not { } unit)
            return false;
        if (unit.Dimension == likely)
            return true;
        string small = suffix.ToLowerInvariant();
        if (small is "mph" or "kph" or "kmh" or "kmph" or "mps" or "secs" or "sec" or "seconds" or "km/h")
            return true;
        return isAfterGap && (small is "kw" or "kwh" or "wh" or "ah" or "mah" or "kv" or "km" or "m/s" or "m/s2" or "w/m2"
            or "degc" or "°c" or "%" or "pct" or "percent" or "rpm" or "nm" or "kg" or "hz" or "ohm" or "volt" or "ampere" or "watt"
            || suffix is "W" or "MW" or "MWh" or "mA" or "mV" or "kN" or "kJ" or "MJ"
            || (unit.Dimension.Currency is not null && suffix.Length >= 3 && !suffix[..3].Any(char.IsLower)));
    }
}
