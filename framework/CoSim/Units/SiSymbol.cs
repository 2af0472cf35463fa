namespace CoSim;

/// <summary>Writes a dimension as the SI unit that an engineer would expect, such as W or EUR/J.</summary>
internal static class SiSymbol
{
    private static readonly string[] s_bases = ["kg", "m", "s", "A", "K", "mol", "cd"];

    private static readonly Dictionary<Dimension, string> s_named =
        new[] { "W", "J", "V", "Ohm", "F", "N", "A.s", "W/m2", "J/m2", "J/kg", "W/kg", "J/K", "W/K", "Ohm/m", "kg/J", "W/s" }
            .ToDictionary(symbol => Unit.Parse(symbol).Dimension);

    public static string Of(Dimension dimension)
    {
        if (s_named.TryGetValue(dimension, out string? named))
            return named;
        if (dimension[Dimension.MoneyIndex] == 1
            && s_named.TryGetValue(Dimension.Money(dimension.Currency!) / dimension, out string? per)
            && per.All(char.IsLetter))
        {
            return $"{dimension.Currency}/{per}";
        }

        string[] above = Factors(dimension, 1);
        return string.Join('/', [above.Length == 0 ? "1" : string.Join('.', above), .. Factors(dimension, -1)]);
    }

    private static string[] Factors(Dimension dimension, int sign) =>
    [
        .. Enumerable.Range(0, Dimension.BaseCount)
            .OrderBy(index => index != Dimension.MoneyIndex)
            .Select(index => (Symbol: index == Dimension.MoneyIndex ? dimension.Currency : s_bases[index], Power: dimension[index] * sign))
            .Where(factor => factor.Power > 0)
            .Select(factor => factor.Power == 1 ? factor.Symbol! : FormattableString.Invariant($"{factor.Symbol}{factor.Power}")),
    ];
}
