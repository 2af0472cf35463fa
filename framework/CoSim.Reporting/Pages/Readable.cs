using System.Globalization;

namespace CoSim.Reporting.Pages;

/// <summary>Numbers, units and names as a person wants to read them.</summary>
internal static class Readable
{
    // A narrow space between thousands reads the same whether the reader's decimal mark is a point or a comma.
    private static readonly NumberFormatInfo s_format = new() { NumberGroupSeparator = "\u202F", NegativeSign = "−" };

    /// <summary>That many significant digits, or all those before the point.</summary>
    public static string Number(double value, int digits = 4) => Math.Abs(value) switch
    {
        0 => "0",
        double.NaN or double.PositiveInfinity => "undefined",
        < 1e-4 or >= 1e12 => value.ToString($"0.{new string('#', digits - 1)}e0", s_format),
        _ => value.ToString($"{(Math.Abs(value) < 1e4 ? "0" : "#,0")}.{new string('#', Decimals(value, digits))}", s_format),
    };

    /// <summary>With the decimals that suit <paramref name="largest"/>, for a column.</summary>
    public static string Like(double value, double largest)
    {
        int decimals = largest > 0 ? Math.Min(Decimals(largest, 5), 12) : 0;
        return double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", s_format) : "undefined";
    }

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(SimTime time) => Text(Quantity.FromSi(time.Seconds, DisplayUnits.For("s", time.Seconds)));

    /// <summary>The quantity as it is, unless it is an unwieldy number of SI units.</summary>
    public static Quantity Scaled(Quantity quantity) =>
        Math.Abs(quantity.Value) >= 1e4 ? quantity.In(DisplayUnits.For(quantity.Unit, Math.Abs(quantity.Value))) : quantity;

    public static string Text(Quantity quantity)
    {
        Quantity shown = Scaled(quantity);
        return double.IsFinite(shown.Value) ? $"{Number(shown.Value)} {Symbol(shown.Unit)}".TrimEnd() : Number(shown.Value);
    }

    /// <summary>Empty for a pure number.</summary>
    public static string Symbol(Unit unit) => !unit.IsKnown ? "" : unit.Symbol switch
    {
        "1" => "",
        "degC" => "°C",
        "m/s2" => "m/s²",
        var symbol => symbol.EndsWith("m2", StringComparison.Ordinal) ? symbol[..^1] + "²" : symbol,
    };

    /// <summary>An axis or column title.</summary>
    public static string Title(string name, Unit unit) => Symbol(unit) is { Length: > 0 } symbol ? $"{name} [{symbol}]" : name;

    private static int Decimals(double value, int digits) => Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
}
