using System.Globalization;

namespace CoSim.Fmi.Description;

/// <summary>One value in its variable's own unit, held as <see cref="Variable"/> holds it. Binary data is hexadecimal text.</summary>
internal readonly record struct FmiValue(double Number, string? Text = null)
{
    /// <summary>A double holds every whole number up to this size.</summary>
    public const long LargestExact = 1L << 53;

    public Int128 Whole =>
        Text is not null && Int128.TryParse(Text, CultureInfo.InvariantCulture, out Int128 exact) ? exact : (Int128)Math.Round(Number);

    public static FmiValue Of(Int128 whole) =>
        new((double)whole, whole > LargestExact || whole < -LargestExact ? whole.ToString(CultureInfo.InvariantCulture) : null);

    public static bool IsHexadecimal(string text) => text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit);

    public override string ToString() => Text ?? Number.ToString(CultureInfo.InvariantCulture);
}
