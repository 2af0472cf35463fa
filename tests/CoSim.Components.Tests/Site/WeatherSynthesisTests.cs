using CoSim.Components.Generation;
using CoSim.Components.Grid;
using CoSim.Components.Weather;

namespace CoSim.Components.Tests.Site;

public class WeatherSynthesisTests
{
    private const double Hour = 3600, Year = 8760 * Hour, Degree = Math.PI / 180;

    private static Settings ClimateAt(double latitude, double[] kwh, int seed = 1) => new()
    {
        ["latitude"] = new Quantity(latitude, "deg"),
        ["irradiation"] = kwh.Select(daily => new Quantity(daily, "kWh/m2/day")).ToArray(),
        ["temperature"] = "12 degC",
        ["wind_speed"] = "4 m/s",
        ["seed"] = seed,
    };

    private static Rig Run(Settings climate, double step = Hour, double stop = Year) =>
        new Rig(new WeatherStation(new Settings { ["climate"] = climate })).Run(step, stop);

    private static double[] MonthlyMeans(double[] hours) =>
        [.. Enumerable.Range(0, 12).Select(month =>
            hours.Skip(24 * SimCalendar.FirstDayOf(month)).Take(24 * SimCalendar.DaysIn(month)).Average())];

    [TestCase(-34, new[] { 8, 7, 5.8, 4.2, 3, 2.4, 2.7, 3.6, 4.9, 6.3, 7.6, 8.2 })]
    [TestCase(70, new[] { 0, 0.3, 1.4, 3.2, 4.5, 5, 4.6, 3, 1.7, 0.5, 0.03, 0 })]
    public void Every_month_has_its_means_and_the_night_is_dark(double latitude, double[] kwh)
    {
        Rig weather = Run(ClimateAt(latitude, kwh));

        double[] global = weather["ghi"], direct = weather["dni"], diffuse = weather["dhi"], zenith = weather["sun_zenith"];
        Assert.That(MonthlyMeans(global).Select(mean => mean * 0.024), Is.EqualTo(kwh).Within(1e-9));
        Assert.That(MonthlyMeans(weather["wind_speed"]), Is.All.EqualTo(4).Within(1e-9));
        Assert.That(MonthlyMeans(weather["air_temperature"]), Is.All.EqualTo(285.15).Within(1e-9));
        Assert.That(global.Where((_, hour) => zenith[hour] > 90.1 * Degree).Sum(), Is.Zero);
        Assert.That(
            global.Select((sum, hour) => Math.Abs(sum - diffuse[hour] - (direct[hour] * Math.Cos(zenith[hour])))).Max(),
            Is.LessThan(1e-6));
        Assert.That(global.Max(), Is.LessThan(1250));
    }

    [Test]
    public void The_wind_has_the_power_of_a_Rayleigh_distribution() =>
        Assert.That(
            Run(ClimateAt(0, [5]))["wind_speed"].Average(speed => Math.Pow(speed / 4, 3)),
            Is.EqualTo(6 / Math.PI).Within(1).Percent);

    [Test]
    public void The_seed_chooses_the_year_and_the_step_does_not_change_its_sums()
    {
        double[] hourly = Run(ClimateAt(0, [5]), Hour, 48 * Hour)["ghi"];

        Assert.That(Run(ClimateAt(0, [5]), 27 * 60, 45 * Hour)["ghi"].Sum() * 0.45, Is.EqualTo(hourly[..45].Sum()).Within(1e-6));
        Assert.That(Run(ClimateAt(0, [5], seed: 2), Hour, 48 * Hour)["ghi"], Is.Not.EqualTo(hourly));
    }

    [TestCase("723170TYA.CSV")]
    [TestCase("NLD_Amsterdam062400_IWEC.epw")]
    [TestCase("tmy_45.000_8.000_2005_2023.csv")]
    [TestCase("test_read_psm3.csv")]
    public void From_a_real_files_monthly_means_a_tilted_plane_gets_what_it_gets_from_the_file(string file)
    {
        WeatherYear real = WeatherFile.Read(Needs.Data("weather/" + file));
        double[] hours = [.. Enumerable.Range(0, 8760).Select(hour => real.Mean(hour * Hour, (hour + 1) * Hour).Global)];
        Settings climate = ClimateAt(real.Place.Latitude / Degree, [.. MonthlyMeans(hours).Select(mean => mean * 0.024)]);
        var plane = new TiltedPlane(35 * Degree, Math.PI, 0.2, SkyModel.Hdkr);
        double OnPlane(WeatherYear year) =>
            year.Records.Average(record => plane.Irradiance(record.Global, record.Direct, record.Diffuse, 1366, record.Sun));

        Assert.That(OnPlane(WeatherSynthesis.Make(Climate.Read(climate, null))), Is.EqualTo(OnPlane(real)).Within(1.5).Percent);
    }

    [Test]
    public void More_sun_than_the_latitude_allows_is_refused() =>
        Assert.That(Rig.Refusal(new WeatherStation(new Settings { ["climate"] = ClimateAt(52, [5]) })), Does.Contain("Jan cannot have 5"));

    [TestCase("latitude", "write '1.3 deg'")]
    [TestCase("irradiation", "kWh/m2/day")]
    public void A_bare_number_that_cannot_be_meant_as_SI_is_refused(string key, string expected)
    {
        Settings climate = ClimateAt(0, [5]);
        climate[key] = 1.3;

        Assert.That(Rig.Refusal(new WeatherStation(new Settings { ["climate"] = climate })), Does.Contain(expected));
    }
}
