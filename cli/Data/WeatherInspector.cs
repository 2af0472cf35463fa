using CoSim.Components.Weather;
using CoSim.Scenarios.Tables;

namespace CoSim.Cli.Data;

internal static class WeatherInspector
{
    private static readonly string[] s_weatherWords = ["GHI", "G(h)", "Latitude (decimal", "DESIGN CONDITIONS", "DATA PERIODS"];

    public static Inspection? Inspect(InspectedFile file)
    {
        bool mayBeWeather = file.Extension is ".epw" or ".xlsx" or ".xls"
            || (file.Extension is not (".yaml" or ".yml")
                && s_weatherWords.Any(word => file.Head.Contains(word, StringComparison.OrdinalIgnoreCase)));
        if (!mayBeWeather)
            return null;
        Table table = Table.Read(file.Path, WeatherFormats.Options with { Sheet = file.Hints.Sheet });
        if (WeatherFile.TryRead(table) is not { } year)
            return null;

        WeatherRecord[] records = year.Records;
        double[] temperatures = [.. records.Select(record => record.Temperature)];
        Inspection found = new Inspection("weather")
            .Add("format", "Format", year.Source)
            .Add("rows", "Rows", table.RowCount)
            .Add("step_s", "Step", new Quantity(year.Interval, "s"), "min")
            .Add("duration_s", "Duration", new Quantity(year.Interval * records.Length, "s"), "days")
            .Add("latitude_deg", "Latitude", Quantity.FromSi(year.Place.Latitude, "deg"))
            .Add("longitude_deg", "Longitude", Quantity.FromSi(year.Place.Longitude, "deg"))
            .Add("elevation_m", "Elevation", new Quantity(year.Place.Elevation, "m"))
            .Add("time_zone_h", "Ahead of UTC", Quantity.FromSi(year.Place.TimeZone, "h"))
            .Add("ghi_kWh_m2", "Global irradiation", Quantity.FromSi(year.Irradiation, "kWh/m2"))
            .Add("ghi_max_W_m2", "Highest irradiance", new Quantity(records.Max(record => record.Global), "W/m2"))
            .Add("temperature_min_degC", "Lowest temperature", Quantity.FromSi(temperatures.Min(), "degC"))
            .Add("temperature_mean_degC", "Mean temperature", Quantity.FromSi(temperatures.Average(), "degC"))
            .Add("temperature_max_degC", "Highest temperature", Quantity.FromSi(temperatures.Max(), "degC"))
            .Add("wind_mean_m_s", "Mean wind speed", new Quantity(records.Average(record => record.Wind), "m/s"))
            .Add("wind_height_m", "Height of the wind speed", new Quantity(year.WindHeight, "m"));
        foreach (string warning in year.Warnings)
            found.Warn(warning);
        return found;
    }
}
