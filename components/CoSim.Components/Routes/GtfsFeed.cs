using System.IO.Compression;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Routes;

/// <summary>The tables of a GTFS feed: a zip file, perhaps with a folder inside, or an unpacked folder.</summary>
internal sealed class GtfsFeed(string path)
{
    private static readonly TableOptions s_options = new() { HeaderIsFirst = true };

    public SourceLocation Location => new(path);

    /// <summary>The rows in which a column has a value.</summary>
    public static IEnumerable<int> RowsWhere(Table table, string column, string value)
    {
        TableColumn cells = table.Require(column);
        return Enumerable.Range(0, table.RowCount).Where(row => cells.Span(row).SequenceEqual(value));
    }

    /// <summary>A cell's text; empty when the column is absent.</summary>
    public static string Text(Table table, string column, int row) => table.Find(column)?.Text(row) ?? "";

    public static double Number(TableColumn column, int row) =>
        column.TryNumber(row, out double number) ? number : throw column.Unreadable(row, "a number");

    /// <summary>The places of some rows, from the columns <c>PREFIX_lat</c> and <c>PREFIX_lon</c>.</summary>
    public static GeoPoint[] Places(Table table, string prefix, IEnumerable<int> rows)
    {
        TableColumn latitude = table.Require($"{prefix}_lat"), longitude = table.Require($"{prefix}_lon");
        return
        [
            .. rows.Select(row => new GeoPoint(Number(latitude, row), Number(longitude, row)) is { IsValid: true } place
                ? place
                : throw table.Error(row, "the latitude must lie within 90 degrees and the longitude within 180")),
        ];
    }

    /// <exception cref="InputException">The feed has no such table, or it cannot be read.</exception>
    public Table Require(string name) =>
        Find(name) ?? throw new InputException(Location, $"there is no {name}.txt in it, so it is not a GTFS feed");

    public Table? Find(string name)
    {
        if (Directory.Exists(path))
        {
            return Directory.EnumerateFiles(path).Order(StringComparer.Ordinal).FirstOrDefault(Fits) is { } file
                ? Table.Read(file, s_options)
                : null;
        }

        try
        {
            using ZipArchive archive = ZipFile.OpenRead(path);
            if (archive.Entries.Where(entry => Fits(entry.FullName)).MinBy(entry => entry.FullName.Length) is not { } member)
                return null;
            using Stream stream = member.Open();
            return Table.Read(stream, Path.Join(path, member.FullName), s_options);
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InputException(Location, $"this is not a readable zip file: {exception.Message}");
        }

        bool Fits(string file) => Path.GetFileName(file.Replace('\\', '/')) is var found
            && (found.Equals($"{name}.txt", StringComparison.OrdinalIgnoreCase)
                || found.Equals($"{name}.csv", StringComparison.OrdinalIgnoreCase));
    }
}
