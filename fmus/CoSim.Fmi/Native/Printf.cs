using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace CoSim.Fmi.Native;

/// <summary>
/// Formats as C's printf does. Many FMUs pass finished text as the format, so a percent sign before a space stays text, and
/// so does everything from a conversion that is not understood.
/// </summary>
internal static partial class Printf
{
    private const int Widest = 400;

    // No system maps the first pages, so a smaller number is no address.
    private const long LowestAddress = 1 << 16;

    public static string Format(string format, VariadicArguments arguments)
    {
        bool isLost = false;
        return !format.Contains('%') ? format : Conversion().Replace(format, match =>
        {
            string? text = match.Value == "%%" ? "%" : isLost ? null : Convert(match, arguments);
            isLost |= text is null;
            return text ?? match.Value;
        });
    }

    [GeneratedRegex(
        @"%%|%(?<flags>[-+#0]*)(?<width>\*|[0-9]{1,9})?(?:\.(?<precision>\*|[0-9]{0,9}))?(?<size>hh|ll|I64|[hljztL])?(?<kind>[A-Za-z])")]
    private static partial Regex Conversion();

    private static string? Convert(Match match, VariadicArguments arguments)
    {
        int? Count(Group group) => !group.Success ? null : Math.Clamp(
            group.Value == "*" ? (int)(arguments.NextWord() ?? 0) : int.Parse("0" + group.Value, CultureInfo.InvariantCulture),
            -Widest,
            Widest);
        (string flags, string size, char kind) = (match.Groups["flags"].Value, match.Groups["size"].Value, match.Groups["kind"].Value[0]);
        int width = Count(match.Groups["width"]) ?? 0;
        int? precision = Count(match.Groups["precision"]) is >= 0 and int given ? given : null;
        int bits = size switch { "hh" => 8, "h" => 16, "" => 32, "l" => arguments.LongBits, _ => 64 };
        string? text = kind switch
        {
            'd' or 'i' or 'u' or 'x' or 'X' or 'o' when arguments.NextWord() is { } word => Whole(word, bits, kind, precision, flags),
            'f' or 'F' or 'e' or 'E' or 'g' or 'G' when size != "L" && arguments.NextDouble() is { } real =>
                Real(real, kind, precision ?? 6, flags),
            's' when size == "" && arguments.NextWord() is { } address => Text(address, precision),
            'c' when arguments.NextWord() is { } code => ((char)(byte)code).ToString(),
            'p' when arguments.NextWord() is { } address => "0x" + address.ToString("x", CultureInfo.InvariantCulture),
            _ => null,
        };
        if (text is null || width < 0 || flags.Contains('-'))
            return text?.PadRight(Math.Abs(width));
        if (!flags.Contains('0') || kind is 's' or 'c' || (precision is not null && "diuxXo".Contains(kind)))
            return text.PadLeft(width);
        int prefix = text is ['-' or '+', ..] ? 1 : text is ['0', 'x' or 'X', ..] ? 2 : 0;
        return text.Insert(prefix, new string('0', Math.Max(0, width - text.Length)));
    }

    private static string Sign(bool isNegative, string flags) => isNegative ? "-" : flags.Contains('+') ? "+" : "";

    private static string Whole(long word, int bits, char kind, int? precision, string flags)
    {
        long signed = word << (64 - bits) >> (64 - bits);
        ulong size = kind is 'd' or 'i' ? (ulong)Int128.Abs(signed) : (ulong)word << (64 - bits) >> (64 - bits);
        string digits = kind == 'o' ? System.Convert.ToString((long)size, 8)
            : size.ToString(kind is 'x' or 'X' ? kind.ToString() : "D", CultureInfo.InvariantCulture);
        string prefix = kind is 'd' or 'i' ? Sign(signed < 0, flags)
            : flags.Contains('#') && size != 0 ? kind switch { 'o' => "0", 'u' => "", _ => $"0{kind}" }
            : "";
        return prefix + digits.PadLeft(precision ?? 0, '0');
    }

    private static string Real(double value, char kind, int precision, string flags)
    {
        double size = Math.Abs(value);
        string text = !double.IsFinite(value) ? (double.IsNaN(value) ? "nan" : "inf") : char.ToLowerInvariant(kind) switch
        {
            'f' => Fixed(size, precision),
            'e' => Join(Scientific(size, precision)),
            _ => Shortest(size, Math.Max(precision, 1), keepsZeros: flags.Contains('#')),
        };
        return Sign(double.IsNegative(value) && !double.IsNaN(value), flags) + (char.IsUpper(kind) ? text.ToUpperInvariant() : text);
    }

    private static string Shortest(double size, int digits, bool keepsZeros)
    {
        string Trimmed(string number) => keepsZeros || !number.Contains('.') ? number : number.TrimEnd('0').TrimEnd('.');
        (string mantissa, int exponent) = Scientific(size, digits - 1);
        return exponent < -4 || exponent >= digits ? Join((Trimmed(mantissa), exponent)) : Trimmed(Fixed(size, digits - 1 - exponent));
    }

    private static string Fixed(double size, int decimals) => size.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    private static (string Mantissa, int Exponent) Scientific(double size, int decimals)
    {
        string[] parts = size.ToString($"e{decimals}", CultureInfo.InvariantCulture).Split('e');
        return (parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    private static string Join((string Mantissa, int Exponent) number) =>
        number.Mantissa + number.Exponent.ToString("'e+'00;'e-'00", CultureInfo.InvariantCulture);

    // With a precision, the text need not end in a zero.
    private static unsafe string Text(long address, int? precision)
    {
        if (address < LowestAddress)
            return "(null)";
        if (precision is null)
            return Marshal.PtrToStringUTF8((nint)address)!;
        int length = 0;
        while (length < precision && ((byte*)address)[length] != 0)
            length++;
        return Encoding.UTF8.GetString((byte*)address, length);
    }
}
