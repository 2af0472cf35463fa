namespace CoSim.Components.Weather;

/// <summary>Where on the earth a site is.</summary>
/// <param name="Latitude">In rad, north positive.</param>
/// <param name="Longitude">In rad, east positive.</param>
/// <param name="Elevation">In m above the sea.</param>
/// <param name="TimeZone">The seconds by which its standard time is ahead of UTC.</param>
internal sealed record Place(double Latitude, double Longitude, double Elevation, double TimeZone)
{
    /// <summary>The whole hours nearest to solar time, in s.</summary>
    public static double NaturalZone(double longitude) => Math.Round(longitude * 12 / Math.PI) * 3600;

    /// <summary>p / R for dry air in the standard atmosphere, where p = 101325 Pa (1 - 2.25577e-5 h / m)^5.25588.</summary>
    public double AirDensityTimesKelvin { get; } = 101_325 * Math.Pow(1 - (2.25577e-5 * Elevation), 5.25588) / 287.05;
}
