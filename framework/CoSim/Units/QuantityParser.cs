using System.Globalization;

namespace CoSim;

/// <summary>Reads a number and its unit as people type them.</summary>
internal static class QuantityParser
{
    /// <returns>Why the text cannot be read, or null.</returns>
    public static string? Parse(string text, out Quantity quantity)
    {
        quantity = default;
        text = text.Replace('\u2212', '-').Replace('\u00A0', ' ').Replace('\u202F', ' ').Trim();
        int length = NumberLength(text);
        if (length == 0 || !double.TryParse(text.AsSpan(0, length), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return $"'{text}' is not a number";
        if (!double.IsFinite(number))
            return $"'{text}' is too large";

        string rest = text[length..].Trim();
        if (rest.Length == 0)
        {
            quantity = Quantity.Bare(number);
            return null;
        }

        if (rest[0] == ':')
            return ParseClock(text, out quantity);
        if (rest.Length > 1 && rest[0] == ',' && char.IsAsciiDigit(rest[1]))
            return $"the comma in '{text}' could mark decimals or thousands; write a decimal point and no thousands separator";
        if (!Unit.TryParse(rest, out Unit? unit) || rest == "1")
            return char.IsDigit(rest[0]) ? $"'{text}' is not one number; leave out thousands separators" : UnitSymbols.Explain(rest);
        quantity = new Quantity(number, unit);
        return null;
    }

    /// <summary>How many characters at the start of the text form a decimal number.</summary>
    public static int NumberLength(ReadOnlySpan<char> text)
    {
        int start = text.Length > 0 && text[0] is '+' or '-' ? 1 : 0;
        int end = SkipDigits(text, start);
        int digits = end - start;
        if (end < text.Length && text[end] == '.')
        {
            int fractionEnd = SkipDigits(text, end + 1);
            digits += fractionEnd - end - 1;
            end = fractionEnd;
        }

        if (digits == 0)
            return 0;
        if (end + 1 < text.Length && text[end] is 'e' or 'E')
        {
            int exponent = text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            if (SkipDigits(text, exponent) > exponent)
                return SkipDigits(text, exponent);
        }

        return end;
    }

    private static int SkipDigits(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && char.IsAsciiDigit(text[index]))
            index++;
        return index;
    }

    private static string? ParseClock(string text, out Quantity quantity)
    {
        quantity = default;
        string[] parts = text.Split(':');
        double seconds = 0;
        for (int index = 0; index < parts.Length; index++)
        {
            if (index > 2
                || !double.TryParse(parts[index], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double part)
                || (index > 0 && !(part < 60)))
            {
                return $"'{text}' is not a time such as 06:30 or 06:30:15";
            }

            seconds += part * Math.Pow(60, 2 - index);
        }

        quantity = Quantity.FromSi(seconds, Unit.Parse("h"));
        return null;
    }
}
