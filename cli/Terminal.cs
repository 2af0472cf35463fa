using System.Globalization;

namespace CoSim.Cli;

/// <summary>Results go to standard output; progress, warnings and errors go to standard error.</summary>
internal static class Terminal
{
    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Warn(string text) => Note($"warning: {text}");

    public static void Error(string text) => Note($"error: {text}");

    /// <summary>Writes rows with their columns aligned; those in <paramref name="rightAligned"/> hold numbers.</summary>
    public static void Table(IEnumerable<string[]> rows, params int[] rightAligned)
    {
        string[][] all = [.. rows];
        int[] widths = new int[all.Length == 0 ? 0 : all.Max(row => row.Length)];
        foreach (string[] row in all)
        {
            for (int column = 0; column < row.Length; column++)
                widths[column] = Math.Max(widths[column], row[column].Length);
        }

        foreach (string[] row in all)
        {
            IEnumerable<string> cells = row.Select((cell, column) =>
                rightAligned.Contains(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            Line(("  " + string.Join("  ", cells)).TrimEnd());
        }
    }

    /// <summary>A name, a number and a unit, for <see cref="Table"/> with column 1 aligned right.</summary>
    public static string[] Row(string name, Quantity value) => [name, Number(value.Value), value.Unit == Unit.One ? "" : value.Unit.Symbol];

    /// <summary>Five significant digits, without an exponent where that stays short.</summary>
    public static string Number(double value) =>
        !double.IsFinite(value) ? "undefined"
        : Math.Abs(value) is >= 1e5 and < 1e12 ? value.ToString("F0", CultureInfo.InvariantCulture)
        : (value + 0.0).ToString("g5", CultureInfo.InvariantCulture);

    // Names come from users' files, and must not move the cursor.
    private static string Printable(string text) =>
        text.Any(IsEscape) ? string.Concat(text.Select(letter => IsEscape(letter) ? '?' : letter)) : text;

    private static bool IsEscape(char letter) => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t');
}
