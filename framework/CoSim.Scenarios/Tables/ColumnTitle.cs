using System.Text;

namespace CoSim.Scenarios.Tables;

/// <summary>
/// A header cell as a name and a unit: <c>speed [km/h]</c>, <c>Speed (km/h)</c>, <c>Speed, mph</c>, <c>I/mA</c>,
/// <c>speed in km/h</c>, <c>speed_km_h</c> or <c>cycMps</c>.
/// </summary>
/// <param name="Name">What is left without the unit.</param>
/// <param name="UnitText">The unit as written, known or not; empty when there is none.</param>
internal readonly record struct ColumnTitle(string Name, string UnitText)
{
    private const int LongestTitle = 200;

    public static ColumnTitle Parse(string header)
    {
        header = header.Replace('\n', ' ').Replace('\r', ' ').Replace('\u00A0', ' ').Replace('（', '(').Replace('）', ')').Trim();
        return header.Length > LongestTitle ? new ColumnTitle(header, "")
            : InBrackets(header) ?? AfterMark(header) ?? AsSuffix(header) ?? new ColumnTitle(header, "");
    }

    /// <summary>A name in small letters without spaces and punctuation, for comparing.</summary>
    public static string KeyOf(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
                key.Append(letter is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }

    /// <summary>True for a cell of a row of units.</summary>
    public static bool IsUnit(string cell) => cell is ['[', .., ']'] or ['(', .., ')'] || ColumnUnits.Parse(cell, null) is not null;

    public static string WithoutBrackets(string cell) => cell is ['[', .., ']'] or ['(', .., ')'] ? cell[1..^1].Trim() : cell;

    private static ColumnTitle? InBrackets(string header)
    {
        if (header is not [.., (']' or ')' or '}') and var closing])
            return null;
        char opening = closing switch { ']' => '[', ')' => '(', _ => '{' };
        for (int index = header.Length - 1, depth = 0; index > 0; index--)
        {
            depth += header[index] == closing ? 1 : header[index] == opening ? -1 : 0;
            if (depth == 0)
            {
                string unit = header[(index + 1)..^1].Trim();
                return new ColumnTitle(
                    header[..index].TrimEnd(' ', '_', '/', ','), unit.StartsWith("in ", StringComparison.Ordinal) ? unit[3..] : unit);
            }
        }

        return null;
    }

    private static ColumnTitle? AfterMark(string header)
    {
        foreach (string mark in (string[])[",", " in ", "/"])
        {
            for (int index = header.IndexOf(mark, StringComparison.OrdinalIgnoreCase); index > 0;)
            {
                (string name, string unit) = (header[..index].Trim(), header[(index + mark.Length)..].Trim());

                // In "speed km/h" the slash is part of the unit.
                if (ColumnUnits.Parse(unit, ColumnUnits.DimensionOf(name)) is not null)
                {
                    return mark == "/" && AsSuffix(header) is { } whole && whole.UnitText.Length > unit.Length
                        ? whole
                        : new ColumnTitle(name, unit);
                }

                index = header.IndexOf(mark, index + 1, StringComparison.OrdinalIgnoreCase);
            }
        }

        return null;
    }

    // The longest ending that is a unit wins: "km_h" before "h".
    private static ColumnTitle? AsSuffix(string header)
    {
        for (int index = 1; index < header.Length; index++)
        {
            bool isAfterGap = header[index - 1] is '_' or ' ' or '-' or '.';
            if (!isAfterGap && !(char.IsLower(header[index - 1]) && char.IsUpper(header[index])))
                continue;
            (string name, string ending) = (header[..index].TrimEnd('_', ' ', '-', '.'), header[index..]);
            string unit = ending.Replace("_per_", "/", StringComparison.OrdinalIgnoreCase).Replace('_', '/');
            if (name.Length > 0 && ColumnUnits.IsLikelySuffix(name, unit, isAfterGap))
                return new ColumnTitle(name, unit);
        }

        return null;
    }
}
