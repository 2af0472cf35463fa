using System.Globalization;
using System.IO.Compression;
using System.Text;
using CoSim.Scenarios.Files;
using ExcelDataReader;

namespace CoSim.Scenarios.Tables;

/// <summary>Turns a sheet of an .xlsx or .xls workbook into tab-separated text, so that a row's number is its line.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 2048L << 20;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>
    /// The named sheet, else the one with the most numbers; and another with enough of them to be the one that was meant.
    /// </summary>
    public static (string Sheet, string Text, string? Rival) ReadSheet(byte[] bytes, string name, string? wanted)
    {
        try
        {
            return FindSheet(bytes, name, wanted);
        }
        catch (Exception exception) when (exception is not (InputException or OutOfMemoryException))
        {
            // The library reports damage by many kinds of exception.
            throw new InputException(
                new SourceLocation(name),
                $"this cannot be read as a workbook ({exception.Message.TrimEnd('.')}); save it again as .xlsx or .csv");
        }
    }

    private static (string Sheet, string Text, string? Rival) FindSheet(byte[] bytes, string name, string? wanted)
    {
        if (bytes[0] == 0x50)
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                throw TextFile.TooLarge(name, MostUnpackedBytes);
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        List<string> sheets = [];
        List<(string Sheet, long Numbers)> counts = [];
        (string Sheet, string Text, long Numbers) best = ("", "", -1);
        do
        {
            sheets.Add(reader.Name);
            if (wanted is not null && !string.Equals(wanted, reader.Name, StringComparison.OrdinalIgnoreCase))
                continue;
            (string text, long numbers) = ReadCells(reader, name);
            counts.Add((reader.Name, numbers));
            if (numbers > best.Numbers)
                best = (reader.Name, text, numbers);
        }
        while (reader.NextResult());

        return best.Numbers >= 0
            ? (best.Sheet, best.Text, counts.Find(other => other.Sheet != best.Sheet && 4 * other.Numbers > best.Numbers).Sheet)
            : throw new InputException(new SourceLocation(name), $"there is no sheet '{wanted}'{Suggestion.For(wanted ?? "", sheets)}");
    }

    private static (string Text, long Numbers) ReadCells(IExcelDataReader reader, string name)
    {
        var text = new StringBuilder();
        long numbers = 0;
        while (reader.Read())
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                object? value = reader.GetValue(column);
                numbers += value is double or int ? 1 : 0;
                text.Append(Write(value, value is double ? reader.GetNumberFormatString(column) : null)).Append('\t');
            }

            if (text.Append('\n').Length > Table.MostBytes)
                throw TextFile.TooLarge(name, Table.MostBytes);
        }

        return (text.ToString(), numbers);
    }

    private static string Write(object? value, string? format) => value switch
    {
        null => "",

        // The cell shows 5 % and holds 0.05.
        double number when format is [.., not ('\\' or '"'), '%'] or "%" =>
            (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        DateTime { Year: <= 1900 } time => Write(time - new DateTime(1899, 12, 31), null),
        DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan span => span.ToString("c", CultureInfo.InvariantCulture),
        string words => $"\"{words.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
