using System.Globalization;

namespace CoSim.Scenarios.Tables;

/// <summary>
/// A date with an optional time and offset. In 01/02/2024 the order of day and month is open: <see cref="Month"/> then holds
/// the first number, and the whole column decides.
/// </summary>
internal readonly record struct WrittenDate(int Year, int Month, int Day, bool IsOrderOpen, double Seconds, TimeSpan Offset)
{
    private const string Months = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC";

    public static bool TryParse(ReadOnlySpan<char> text, out WrittenDate date)
    {
        date = default;
        if (text.Length is < 6 or > 48)
            return false;
        if (TryCompact(text, out date))
            return true;

        ReadOnlySpan<char> rest = text;
        if (!TakePart(ref rest, out Part a) || !TakeGap(ref rest, out char gap) || !TakePart(ref rest, out Part b)
            || !TakeGap(ref rest, out char secondGap) || !TakePart(ref rest, out Part c) || c.IsName)
        {
            return false;
        }

        if (!a.IsName && !b.IsName && (gap != secondGap || gap is not ('-' or '/' or '.')))
            return false;
        int year = c.Length == 4 ? c.Value : c.Length == 2 ? c.Value + (c.Value < 70 ? 2000 : 1900) : 0;
        date = !a.IsName && a.Length == 4 ? new WrittenDate(a.Value, b.Value, c.Value, false, 0, default)
            : a.IsName ? new WrittenDate(year, a.Value, b.Value, false, 0, default)
            : b.IsName || gap == '.' ? new WrittenDate(year, b.Value, a.Value, false, 0, default)
            : new WrittenDate(year, a.Value, b.Value, true, 0, default);
        return TryTime(rest.TrimStart(" ,T_"), ref date) && (date.At(dayIsFirst: false) ?? date.At(dayIsFirst: true)) is not null;
    }

    /// <summary>The moment, or null when there is no such day. 24:00 is the next midnight.</summary>
    public DateTimeOffset? At(bool dayIsFirst)
    {
        (int month, int day) = IsOrderOpen && dayIsFirst ? (Day, Month) : (Month, Day);
        return Year is >= 1800 and <= 2400 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month)
            ? new DateTimeOffset(Year, month, day, 0, 0, 0, Offset).AddTicks((long)Math.Round(Seconds * TimeSpan.TicksPerSecond))
            : null;
    }

    // 20180101:0010 and 20180101T001000. Eight digits alone are a number.
    private static bool TryCompact(ReadOnlySpan<char> text, out WrittenDate date)
    {
        date = default;
        text = text.TrimEnd('Z');
        if (text.Length is not (13 or 15) || text[8] is not (':' or 'T') || !TryDigits(text[..8], out int day)
            || !TryDigits(text[9..], out int time))
        {
            return false;
        }

        time *= text.Length == 13 ? 100 : 1;
        date = new WrittenDate(
            day / 10_000, day / 100 % 100, day % 100, false, (time / 10_000 * 3600) + (time / 100 % 100 * 60) + (time % 100), default);
        return date.At(false) is not null;
    }

    private static bool TryTime(ReadOnlySpan<char> text, ref WrittenDate date)
    {
        if (text.IsEmpty)
            return true;
        TimeSpan offset = default;
        if (text.LastIndexOfAny('+', '-') is > 0 and var sign)
        {
            ReadOnlySpan<char> zone = text[(sign + 1)..];
            int minutes = 0;
            if (zone.Length < 2 || !TryDigits(zone[..2], out int hours)
                || (zone.Length > 2 && !TryDigits(zone[2..].TrimStart(':'), out minutes))
                || (hours * 60L) + minutes > 14 * 60)
            {
                return false;
            }

            offset = TimeSpan.FromMinutes((text[sign] == '-' ? -1 : 1) * ((hours * 60) + minutes));
            text = text[..sign].TrimEnd();
        }

        text = (text is [.., 'U', 'T', 'C'] or [.., 'G', 'M', 'T'] ? text[..^3] : text.TrimEnd('Z')).TrimEnd();
        if (!Clock.TryParse(text, out double seconds) || seconds > Clock.SecondsPerDay)
            return false;
        date = date with { Seconds = seconds, Offset = offset };
        return true;
    }

    private static bool TakePart(ref ReadOnlySpan<char> text, out Part part)
    {
        int length = 0, value = 0;
        bool isName = text.Length > 0 && char.IsAsciiLetter(text[0]);
        while (length < text.Length && (isName ? char.IsAsciiLetter(text[length]) : char.IsAsciiDigit(text[length])))
            length++;
        if (isName && length >= 3 && Months.AsSpan().IndexOf(text[..3], StringComparison.OrdinalIgnoreCase) is >= 0 and var index)
            value = (index / 4) + 1;
        bool isValid = isName ? value > 0 : length <= 4 && TryDigits(text[..length], out value);
        part = new Part(value, length, isName);
        text = text[length..];
        return isValid;
    }

    private static bool TakeGap(ref ReadOnlySpan<char> text, out char gap)
    {
        gap = text.IsEmpty ? '\0' : text[0];
        text = text.TrimStart("-/., ");
        return gap is '-' or '/' or '.' or ',' or ' ';
    }

    private static bool TryDigits(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    private readonly record struct Part(int Value, int Length, bool IsName);
}
