using CoSim.Components.Grid;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Weather;

/// <summary>Knows the four formats of weather file by what stands above their data.</summary>
internal sealed class WeatherFormats(Table table)
{
    private const double Hour = SimCalendar.Hour;
    private readonly IReadOnlyList<string[]> _preamble = table.Preamble;

    /// <summary>An EPW file has no header; the others have one that names the global irradiance.</summary>
    public static TableOptions Options { get; } = new()
    {
        HasHeader = false,
        AllowsLongRows = true,
        IsHeader = cells => cells.Any(cell => ColumnTitle.KeyOf(cell) is "ghi" or "ghiwm2" or "gh"),
    };

    /// <summary>Null when the table is in none of the formats.</summary>
    public WeatherLayout? Recognise()
    {
        if (LineOf("LOCATION") is { } location && LineOf("DATA PERIODS") is not null && !table.HasHeader)
            return Epw(location);
        if (!table.HasHeader)
            return null;
        if (table.Find("G(h)") is { } global && Stated("Latitude") is not null)
            return Pvgis(global);
        if (Named("Latitude") is not null)
            return Nsrdb();
        return _preamble.LastOrDefault(line => line.Length >= 7 && CellValue.IsValue(line[4])) is { } site ? Tmy3(site) : null;
    }

    private WeatherLayout Tmy3(string[] site)
    {
        Place place = PlaceOf(site[4], site[5], site[6], site[3]);
        DateTime[] stamps = StampsOf(TimeAxis.Read(table, table.Require("Time")));

        // A spreadsheet saves 24:00 as 00:00 of the same day.
        for (int row = 1; row < stamps.Length; row++)
            stamps[row] = stamps[row].AddDays(stamps[row] < stamps[row - 1] && stamps[row] == stamps[row - 1].Date ? 1 : 0);
        return new WeatherLayout("TMY3", place, place.TimeZone, stamps, table.Require("GHI"))
        {
            Direct = table.Find("DNI"),
            Diffuse = table.Find("DHI"),
            Temperature = table.Find("Dry-bulb"),
            Wind = table.Find("Wspd"),
        };
    }

    private WeatherLayout Epw(string[] location)
    {
        if (location.Length < 10 || table.Columns.Count < 22)
            throw Error("an EPW file has 10 cells in its LOCATION line and at least 22 in each row");
        Place place = PlaceOf(location[6], location[7], location[9], location[8]);
        IReadOnlyList<TableColumn> columns = table.Columns;

        // Hours run from 1 to 24. In hourly files the minute is 0 or 60, and means nothing.
        bool isHourly = LineOf("DATA PERIODS") is not [_, _, not "1", ..];
        DateTime[] stamps = StampsOf(columns[0], columns[1], columns[2], columns[3], isHourly ? null : columns[4]);
        for (int row = 0; row < stamps.Length && !isHourly; row++)
            stamps[row] = stamps[row].AddHours(stamps[row].Minute != 0 || columns[4].Text(row) == "60" ? -1 : 0);

        // PVGIS writes its samples in UTC, whatever zone it names.
        double? offset = SampleOffset();
        return new WeatherLayout("EPW", place, offset is null ? place.TimeZone : 0, stamps, columns[13])
        {
            SampleOffset = offset,
            Direct = columns[14],
            Diffuse = columns[15],
            Temperature = columns[6],
            Wind = columns[21],
        };
    }

    private WeatherLayout Pvgis(TableColumn global)
    {
        Place place = PlaceOf(Stated("Latitude"), Stated("Longitude"), Stated("Elevation") ?? "0", "0");
        DateTime[] stamps = StampsOf(TimeAxis.Read(table));
        return new WeatherLayout("PVGIS", place with { TimeZone = Place.NaturalZone(place.Longitude) }, 0, stamps, global)
        {
            SampleOffset = SampleOffset() ?? 0,
            IsZoneGuessed = true,
            Direct = table.Find("Gb(n)"),
            Diffuse = table.Find("Gd(h)"),
            Temperature = table.Find("T2m"),
            Wind = table.Find("WS10m"),
        };
    }

    private WeatherLayout Nsrdb()
    {
        string? zone = Named("Time Zone");
        Place place = PlaceOf(Named("Latitude"), Named("Longitude"), Named("Elevation") ?? "0", Named("Local Time Zone") ?? zone);
        TableColumn? minute = table.Find("Minute");
        DateTime[] stamps = StampsOf(table.Require("Year"), table.Require("Month"), table.Require("Day"), table.Require("Hour"), minute);
        return new WeatherLayout("NSRDB", place, Number(zone, "time zone", -12, 14) * Hour, stamps, table.Require("GHI"))
        {
            SampleOffset = minute is null ? Hour / 2 : 0,
            WindHeight = 2,
            Direct = table.Find("DNI"),
            Diffuse = table.Find("DHI"),
            Temperature = table.Find("Temperature"),
            Wind = table.Find("Wind Speed"),
        };
    }

    private double? SampleOffset() => Stated("Irradiance Time Offset") is { } offset ? Number(offset, "time offset", -1, 1) * Hour : null;

    private string[]? LineOf(string word) => _preamble.FirstOrDefault(line => line[0].Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>The value in a line such as <c>Latitude (decimal degrees): 45.000</c>, where a decimal comma may have split it.</summary>
    private string? Stated(string name) =>
        _preamble.Select(line => string.Join(',', line).TrimEnd(','))
            .FirstOrDefault(line => line.Contains(name, StringComparison.OrdinalIgnoreCase) && line.Contains(':'))
            ?.Split(':')[^1].Trim(' ', '\t', ',');

    /// <summary>The cell below the one that has this name.</summary>
    private string? Named(string name) =>
        _preamble.Zip(_preamble.Skip(1)).SelectMany(lines => lines.First.Zip(lines.Second))
            .FirstOrDefault(cells => ColumnTitle.KeyOf(cells.First) == ColumnTitle.KeyOf(name)).Second;

    private Place PlaceOf(string? latitude, string? longitude, string? elevation, string? zone) => new(
        double.DegreesToRadians(Number(latitude, "latitude", -90, 90)),
        double.DegreesToRadians(Number(longitude, "longitude", -180, 180)),
        Number(elevation, "elevation", -500, 9000),
        Number(zone, "time zone", -12, 14) * Hour);

    // No format groups thousands here, so a comma marks decimals.
    private double Number(string? cell, string name, double least, double most) =>
        cell is not null && CellValue.TryNumber(cell.Replace(',', '.'), '.', out double number) && number >= least && number <= most
            ? number
            : throw Error(FormattableString.Invariant($"expected the site's {name}, from {least} to {most}, above the data")
                + (cell is null ? "" : $", not '{cell}'"));

    private InputException Error(string message) => new(new SourceLocation(table.Name, 1), message);

    private DateTime[] StampsOf(TimeAxis axis) =>
        axis.FirstDate is { } first && axis.Seconds.All(seconds => Math.Abs(seconds) < 300 * SimCalendar.Year)
            ? [.. axis.Seconds.Select(seconds => first.DateTime.AddSeconds(Math.Round(seconds - axis.Seconds[0])))]
            : throw new InputException(table.HeaderLocation, $"expected dates and times in {axis.Columns[0].Label}");

    private DateTime[] StampsOf(TableColumn year, TableColumn month, TableColumn day, TableColumn hour, TableColumn? minute)
    {
        var stamps = new DateTime[table.RowCount];
        for (int row = 0; row < stamps.Length; row++)
        {
            int Whole(TableColumn column, string name, int least, int most) =>
                column.TryNumber(row, out double number) && double.IsInteger(number) && number >= least && number <= most
                    ? (int)number
                    : throw column.Unreadable(row, FormattableString.Invariant($"{name} from {least} to {most}"));

            // Typical years are sometimes numbered 0, 1 or 9999; a leap year in their place admits every date.
            int years = Whole(year, "a year", 0, 9999) is >= 1900 and <= 2200 and var written ? written : 2016;
            int months = Whole(month, "a month", 1, 12), days = Whole(day, "a day", 1, DateTime.DaysInMonth(years, months));
            stamps[row] = new DateTime(years, months, days, 0, 0, 0, DateTimeKind.Unspecified)
                .AddMinutes((60 * Whole(hour, "an hour", 0, 24)) + (minute is null ? 0 : Whole(minute, "a minute", 0, 60)));
        }

        return stamps;
    }
}
