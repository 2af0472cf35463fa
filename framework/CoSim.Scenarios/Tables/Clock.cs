using System.Globalization;

namespace CoSim.Scenarios.Tables;

/// <summary>
/// Times of day and durations: <c>6:30</c>, <c>25:10:00.5</c>, <c>1:10:01 PM</c>, <c>2d 03:00:00</c> and <c>2.03:00:00</c>.
/// </summary>
internal static class Clock
{
    public const double SecondsPerDay = 86_400;

    public static bool TryParse(ReadOnlySpan<char> text, out double seconds)
    {
        seconds = 0;
        int colon = text.IndexOf(':');
        if (colon < 1)
            return false;
        bool? isAfternoon = TakeHalfOfDay(ref text);
        if (text.Length <= colon || !TryDaysAndHours(text[..colon], out int days, out int hours))
            return false;

        ReadOnlySpan<char> rest = text[(colon + 1)..];
        colon = rest.IndexOf(':');
        if (!TryWhole(colon < 0 ? rest : rest[..colon], out int minutes) || minutes > 59)
            return false;
        if (colon >= 0 && !TrySeconds(rest[(colon + 1)..], out seconds))
            return false;
        if (isAfternoon is { } afternoon)
            hours = (hours % 12) + (afternoon ? 12 : 0);
        seconds += (days * SecondsPerDay) + (hours * 3600.0) + (minutes * 60);
        return true;
    }

    private static bool? TakeHalfOfDay(ref ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text.TrimEnd('.');
        if (rest is not [.., 'M' or 'm'] || rest[..^1].TrimEnd('.') is not [.. var time, ('A' or 'a' or 'P' or 'p') and var half])
            return null;
        text = time.TrimEnd();
        return half is 'P' or 'p';
    }

    private static bool TryDaysAndHours(ReadOnlySpan<char> text, out int days, out int hours)
    {
        days = 0;
        int last = text.LastIndexOfAnyExceptInRange('0', '9');
        if (!TryWhole(text[(last + 1)..], out hours))
            return false;
        int first = text.IndexOfAnyExceptInRange('0', '9');
        return last < 0
            || (TryWhole(text[..first], out days) && text[first..(last + 1)].Trim(" ,") is "" or "." or "d" or "D" or "day" or "days");
    }

    // Some cyclers put a third colon before the milliseconds.
    private static bool TrySeconds(ReadOnlySpan<char> text, out double seconds)
    {
        seconds = 0;
        if (text.Length is 0 or > 24 || !char.IsAsciiDigit(text[0]))
            return false;
        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        plain.Replace(':', '.');
        return double.TryParse(plain, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out seconds) && seconds <= 60;
    }

    private static bool TryWhole(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value) && text.Length <= 6;
}
