using CoSim.Components.Grid;

namespace CoSim.Components.Weather;

/// <summary>What a year of weather is made up from. It compares by value, so that the runs of a study share one year.</summary>
/// <param name="Place">The site.</param>
/// <param name="Irradiance">The mean global horizontal irradiance in W/m2.</param>
/// <param name="Temperature">The mean air temperature in K.</param>
/// <param name="DailyRange">The difference between afternoon and dawn in K.</param>
/// <param name="Wind">The mean wind speed in m/s.</param>
/// <param name="WindHeight">Where that holds, in m.</param>
/// <param name="WeibullShape">The shape k of the wind speed's distribution.</param>
/// <param name="Seed">Chooses one of the years that have these means.</param>
internal sealed record Climate(
    Place Place, Monthly Irradiance, Monthly Temperature, double DailyRange, Monthly Wind, double WindHeight, double WeibullShape, int Seed)
{
    public static Climate Read(Settings settings, double? timeZone)
    {
        double latitude = Angles.Read(settings, "latitude", "North is positive.", -90, 90);
        double longitude = Angles.Read(settings, "longitude", "East is positive.", -180, 180, "0 deg");
        double elevation = settings.Number("elevation", "m", "Above the sea; it thins the air.", new Bounds(-500, 6000), "0 m");
        var irradiance = Monthly.Read(settings, "irradiation", "kWh/m2/day", "Mean global horizontal irradiation.", Bounds.NonNegative);

        // No place on earth is as dark as a day's kWh taken for W.
        if (irradiance.Mean is > 0 and < 12)
            settings.Error("irradiation", "a bare number counts as W/m2; give each value its unit, as in '4.5 kWh/m2/day'");
        return new Climate(
            new Place(latitude, longitude, elevation, timeZone ?? Place.NaturalZone(longitude)),
            irradiance,
            Monthly.Read(settings, "temperature", "degC", "Mean air temperature.", new Bounds(200, 330), 293.15),
            settings.Number("daily_range", "K", "How much warmer the afternoon is than dawn.", new Bounds(0, 40), "10 K"),
            Monthly.Read(settings, "wind_speed", "m/s", "Mean wind speed.", new Bounds(0, 30), 0),
            settings.Number("wind_height", "m", "The height at which the wind speed holds.", Bounds.Positive, "10 m"),
            settings.Number("weibull_shape", Unit.One, "The shape of the wind's distribution; higher is steadier.", new Bounds(1, 6), "2"),
            settings.Integer("seed", "Chooses one of the years that have these means.", fallback: 1));
    }
}
