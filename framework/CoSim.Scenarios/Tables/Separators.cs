namespace CoSim.Scenarios.Tables;

/// <summary>Finds what separates cells: the character under which most of the text reads as numbers, times and dates.</summary>
internal static class Separators
{
    private const string Candidates = "\t;,|";
    private const int SampleLines = 48;
    private const int SampleLength = 1 << 16;

    /// <summary>Cuts text into cells. Excel's first line <c>sep=;</c> is obeyed.</summary>
    public static CellGrid Split(string text, bool headerIsFirst)
    {
        if (text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text[5] is '\r' or '\n')
            return new CellGrid(text[5..], text[4]);
        if (headerIsFirst)
            return new CellGrid(text, ByCount(text));
        string sample = LastLines(text);
        return QuotedRows.PrevailIn(sample) && ByValues(QuotedRows.Unwrap(sample)) is { } inner and not CellGrid.Blanks
            ? new CellGrid(QuotedRows.Unwrap(text), inner)
            : new CellGrid(text, ByValues(sample) ?? ByCount(text));
    }

    public static string Describe(char separator) =>
        separator switch { '\t' => "tabs", ';' => "semicolons", ',' => "commas", CellGrid.Blanks => "spaces", _ => $"'{separator}'" };

    private static char? ByValues(string sample)
    {
        (char? best, double most) = (null, 0);
        foreach (char candidate in Candidates + CellGrid.Blanks)
        {
            // Spaces also stand inside dates and names, so they must do clearly better.
            double score = sample.Contains(candidate)
                ? Score(new CellGrid(sample, candidate)) / (candidate == CellGrid.Blanks ? 1.2 : 1)
                : 0;
            if (score > most)
                (best, most) = (candidate, score);
        }

        return best;
    }

    private static int Score(CellGrid grid)
    {
        int score = 0;
        for (int row = 0; row < grid.RowCount; row++)
        {
            for (int column = 0, width = grid.Width(row); width > 1 && column < width; column++)
                score += CellValue.IsValue(grid[row, column]) ? grid[row, column].Length + 1 : 0;
        }

        return score;
    }

    // For tables of text: the candidate that the first lines have most often, counting each line once.
    private static char ByCount(string text)
    {
        string[] lines =
            [.. text[..Math.Min(text.Length, SampleLength)].Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(SampleLines)];
        return ",;\t|".MaxBy(candidate => lines.Count(line => line.Contains(candidate)));
    }

    // Preambles can be longer than any sample, and footers are short.
    private static string LastLines(string text)
    {
        ReadOnlySpan<char> all = text.AsSpan().TrimEnd(" \t\r\n,;\0\u001A");
        int start = all.Length;
        for (int lines = 0; lines < SampleLines && start > 0 && all.Length - start < SampleLength; lines++)
            start = Math.Max(all[..start].TrimEnd("\r\n").LastIndexOfAny('\r', '\n'), 0);
        return all[start..].ToString();
    }
}
