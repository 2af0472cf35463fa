namespace CoSim.Scenarios.Tables;

/// <summary>
/// A spreadsheet that expects another separator reads each line as one cell, and saves it again in quotes. This undoes that.
/// </summary>
internal static class QuotedRows
{
    /// <summary>True when most lines are one quoted cell that is no value in itself, as <c>"1,5"</c> is.</summary>
    public static bool PrevailIn(string sample)
    {
        string[] lines = sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return 2 * lines.Count(line => Inside(line) is { } row && !CellValue.IsValue(row)) > lines.Length;
    }

    /// <summary>Every line keeps its number.</summary>
    public static string Unwrap(string text) => string.Join('\n', text.Split('\n').Select(line => Inside(line) ?? line));

    private static string? Inside(string line) =>
        line.TrimEnd('\r', ';', ',', '\t') is ['"', .. var row, '"'] && !row.Replace("\"\"", "", StringComparison.Ordinal).Contains('"')
            ? row.Replace("\"\"", "\"", StringComparison.Ordinal)
            : null;
}
