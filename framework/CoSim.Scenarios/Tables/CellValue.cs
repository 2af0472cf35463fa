using System.Globalization;

namespace CoSim.Scenarios.Tables;

/// <summary>Numbers as spreadsheets and people write them in a cell.</summary>
internal static class CellValue
{
    private const int LongestNumber = 64;

    /// <summary>True for a number with either decimal mark, a clock time or a date.</summary>
    public static bool IsValue(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyInRange('0', '9')
        && (TryNumber(cell, '.', out _) || TryNumber(cell, ',', out _) || Clock.TryParse(cell, out _) || WrittenDate.TryParse(cell, out _));

    /// <summary>True for an empty cell, and for the words that stand for one.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell is "" or "-" or "--" or "NA" or "N/A" or "n/a" or "#N/A" or "#NV" or "NaN" or "nan" or "NAN" or "null" or "NULL" or "None";

    /// <summary>True for what a formula that failed leaves behind, in any language: #VALUE!, #DIV/0!, #NAME? or #N/A.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> cell) =>
        cell is ['#', >= 'A' and <= 'Z', .., '!' or '?'] and { Length: <= 12 } or "#N/A" or "#NV";

    /// <summary>
    /// Reads a finite number. The other mark groups thousands where it stands as it would then, and else marks decimals too.
    /// </summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, char decimalMark, out double number)
    {
        if ((decimalMark == '.' || !cell.Contains('.')) && TryPlain(cell, out number))
            return true;
        number = double.NaN;
        if (cell is ['\'', ..])
            cell = cell[1..];
        if (cell.Length is 0 or > LongestNumber)
            return false;

        bool isPercent = cell[^1] == '%';
        cell = isPercent ? cell[..^1].TrimEnd() : cell;
        char group = GroupMark(cell, decimalMark);
        Span<char> plain = stackalloc char[cell.Length];
        int length = 0;
        foreach (char letter in cell)
        {
            if (letter != group)
                plain[length++] = letter switch { ',' => '.', '\u2212' or '\u2013' => '-', 'D' or 'd' => 'e', _ => letter };
        }

        return TryPlain(plain[..length], out number);
    }

    /// <summary>The decimal mark that a cell proves; '?' for one like 1,234 that fits both; null when it has no mark.</summary>
    public static char? MarkOf(ReadOnlySpan<char> cell)
    {
        int last = cell.LastIndexOfAny('.', ',');
        if (last < 0)
            return null;
        char mark = cell[last], other = mark == '.' ? ',' : '.';
        if (!TryNumber(cell, mark, out _))
            return null;
        if (cell.Contains(other) || GroupMark(cell, other) != mark)
            return mark;
        return cell.Count(mark) > 1 ? other : '?';
    }

    private static bool TryPlain(ReadOnlySpan<char> cell, out double number) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    // The character that stands between groups of three digits before the decimal mark, or NUL.
    private static char GroupMark(ReadOnlySpan<char> cell, char decimalMark)
    {
        cell = cell.TrimStart("+-\u2212");
        int first = cell.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || cell[0] == '0' || cell[first] == decimalMark || !",.' \u00A0\u202F\u2009\u2019".Contains(cell[first]))
            return '\0';
        char group = cell[first];
        ReadOnlySpan<char> rest = cell[first..];
        while (rest.Length >= 4 && rest[0] == group && !rest[1..4].ContainsAnyExceptInRange('0', '9'))
            rest = rest[4..];
        return rest.IsEmpty || (rest[0] is '.' or ',' && rest[0] != group) ? group : '\0';
    }
}
