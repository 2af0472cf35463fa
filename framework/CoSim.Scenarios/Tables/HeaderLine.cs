namespace CoSim.Scenarios.Tables;

/// <summary>Cuts up a header that was typed with other separators than the rows below it.</summary>
internal static class HeaderLine
{
    /// <returns>Exactly <paramref name="width"/> names, or null.</returns>
    public static string[]? Split(string line, int width)
    {
        line = line.Trim().TrimStart('#', '~', '%', '/', ' ');
        if (AfterUnits(line) is var titles && titles.Length == width)
            return titles;
        foreach (string separator in (string[])["\t", ";", "|", ",", "  "])
        {
            string[] names = line.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            if (names.Length == width)
                return names;
        }

        // Plain words are more often a title, so they count only when they begin with the time.
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length == width && TimeAxis.IsTimeName(ColumnTitle.KeyOf(words[0])) ? words : null;
    }

    // "Test Time, secs Target Speed, mph" and "time [s] speed [km/h]": each name ends with its unit.
    private static string[] AfterUnits(string line)
    {
        List<string> names = [];
        string name = "";
        foreach (string word in line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Take(4096))
        {
            bool isEnd = word[^1] is ']' or ')' || (name.EndsWith(',') && ColumnTitle.IsUnit(word));
            name = name.Length == 0 ? word : $"{name} {word}";
            if (isEnd)
            {
                names.Add(name);
                name = "";
            }
        }

        return names.Count > 0 && name.Length > 0 ? [.. names, name] : [.. names];
    }
}
