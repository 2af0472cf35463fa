namespace CoSim;

/// <summary>The unit symbols and their other spellings. Factors follow NIST Special Publication 811.</summary>
internal static class UnitSymbols
{
    private const string Currencies =
        "EUR USD GBP CHF RMB CNY JPY KRW INR CAD AUD NZD SEK NOK DKK PLN CZK HUF RON TRY BRL ARS CLP COP MXN PEN MAD EGP ZAR "
        + "NGN KES AED SAR ILS SGD HKD TWD THB IDR MYR PHP VND";

    private static readonly Dictionary<string, Unit> s_exact = new(StringComparer.Ordinal);
    private static readonly ILookup<string, Unit> s_anyCase = DefineAll();

    private static ReadOnlySpan<double> PrefixFactors => [1e-9, 1e-6, 1e-3, 1e-2, 1e2, 1e3, 1e6, 1e9, 1e12];

    /// <summary>Finds one symbol. Letter case is forgiven only where that cannot turn milli into mega.</summary>
    public static Unit? Find(string symbol)
    {
        if (s_exact.TryGetValue(symbol, out Unit? unit))
            return unit;
        Unit[] matches = [.. s_anyCase[symbol].DistinctBy(match => (match.Dimension, match.Factor, match.Offset))];
        if (matches.Length != 1)
            return null;
        bool megaReadAsMilli = symbol[0] == 'M' && matches[0].Symbol[0] == 'm' && s_exact.ContainsKey(matches[0].Symbol[1..])
            && matches[0].Factor < s_exact[matches[0].Symbol[1..]].Factor && matches[0].Symbol != "min";
        return megaReadAsMilli ? null : matches[0];
    }

    public static string Explain(string text)
    {
        string[] sameLetters = [.. s_anyCase[text].Select(unit => $"'{unit.Symbol}'")];
        return sameLetters.Length > 0
            ? $"the letter case of the unit '{text}' leaves it ambiguous; write {string.Join(" or ", sameLetters)} if that is meant"
            : $"unknown unit '{text}'{Suggestion.Closest(text, s_exact.Keys)}";
    }

    private static ILookup<string, Unit> DefineAll()
    {
        Dimension energy = Dimension.Of(kg: 1, m: 2, s: -2), length = Dimension.Of(m: 1), time = Dimension.Of(s: 1);
        Dimension power = energy / time, current = Dimension.Of(a: 1), voltage = power / current, mass = Dimension.Of(kg: 1);
        Dimension speed = length / time, none = Dimension.None, temperature = Dimension.Of(k: 1);

        Define("s", time, 1, "num", "sec secs second seconds");
        Define("min", time, 60, "", "mins minute minutes");
        Define("h", time, 3600, "", "hr hrs hour hours");
        Define("d", time, 86_400, "", "day days");
        Define("week", time, 7 * 86_400, "", "weeks");
        Define("month", time, 365 * 86_400.0 / 12, "", "months");
        Define("year", time, 365 * 86_400.0, "", "yr yrs years");
        Define("Hz", none / time, 1, "kM");
        Define("rpm", none / time, Math.PI / 30);
        Define("m", length, 1, "umck", "meter meters metre metres");
        Define("mi", length, 1609.344, "", "mile miles");
        Define("ft", length, 0.3048, "", "foot feet");
        Define("mph", speed, 0.44704);
        Define("kph", speed, 1 / 3.6, "", "kmh kmph");
        Define("mps", speed, 1);
        Define("kn", speed, 1852 / 3600.0, "", "knot knots");
        Define("L", length * length * length, 1e-3, "m", "l litre litres liter liters");
        Define("gal", length * length * length, 3.785411784e-3);
        Define("g", mass, 1e-3, "mk");
        Define("t", mass, 1000, "", "tonne tonnes");
        Define("lb", mass, 0.45359237, "", "lbs");
        Define("N", energy / length, 1, "kM");
        Define("Nm", energy, 1, "k");
        Define("Pa", energy / length / length / length, 1, "hkM");
        Define("bar", energy / length / length / length, 1e5, "m");
        Define("J", energy, 1, "kMGT");
        Define("Ws", energy, 1);
        Define("Wh", energy, 3600, "mkMGT");
        Define("W", power, 1, "mkMG", "watt watts");
        Define("Wp", power, 1, "kM");
        Define("VA", power, 1, "kM");
        Define("hp", power, 745.69987158227022);
        Define("A", current, 1, "umk", "amp amps ampere amperes");
        Define("C", current * time, 1, "", "As");
        Define("Ah", current * time, 3600, "umk");
        Define("V", voltage, 1, "umk", "volt volts");
        Define("Ohm", voltage / current, 1, "umk", "ohms");
        Define("ohm", voltage / current, 1, "umk");
        Define("Ω", voltage / current, 1, "umk");
        Define("S", current / voltage, 1, "m");
        Define("F", current * time / voltage, 1, "numk");
        Define("H", voltage * time / current, 1, "um");
        Define("Wb", voltage * time, 1);
        Define("T", voltage * time / length / length, 1);
        Define("K", temperature, 1, "", "kelvin");
        Define("degC", temperature, 1, "", "°C ºC ℃ celsius", 273.15);
        Define("degF", temperature, 5 / 9.0, "", "°F ºF fahrenheit", 459.67 * 5 / 9);
        Define("mol", Dimension.Of(mol: 1), 1, "k");
        Define("cd", Dimension.Of(cd: 1), 1);
        Define("rad", none, 1, "m");
        Define("deg", none, Math.PI / 180, "", "° degree degrees");
        Define("%", none, 0.01, "", "percent pct");
        Define("‰", none, 0.001, "", "permille permil");
        Define("ppm", none, 1e-6);
        foreach (string code in Currencies.Split(' '))
            Define(code, Dimension.Money(code), 1, "kM", code switch { "EUR" => "€", "USD" => "$", "GBP" => "£", _ => "" });
        return s_exact.Values.ToLookup(unit => unit.Symbol, StringComparer.OrdinalIgnoreCase);
    }

    private static void Define(
        string symbol, Dimension dimension, double factor, string prefixes = "", string spellings = "", double offset = 0)
    {
        foreach (string name in $"{symbol} {spellings}".Split(' ', StringSplitOptions.RemoveEmptyEntries))
            s_exact[name] = new Unit(name, dimension, factor, offset);
        foreach (char prefix in prefixes)
        {
            double scale = PrefixFactors["numchkMGT".IndexOf(prefix)];
            s_exact[prefix + symbol] = new Unit(prefix + symbol, dimension, factor * scale);
        }
    }
}
