using CoSim.Components.Generation;
using CoSim.Components.Weather;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Tests.Site;

/// <summary>The reference values for single moments are those that pvlib publishes in its tests.</summary>
public class SunTests
{
    private const double Degree = Math.PI / 180;

    [TestCase(39.742476, -105.1786, "2003-10-17 19:30:30", 50.127954, 194.340241, Description = "NREL's worked example of its SPA")]
    [TestCase(32.2, -111, "2014-06-24 13:00", 82.97705621, 66.71410338)]
    [TestCase(32.2, -111, "2014-06-24 19:00", 10.56725766, 144.76567754)]
    [TestCase(32.2, -111, "2014-06-25 01:00", 72.46903556, 287.04104128)]
    public void The_position_is_good_to_a_hundredth_degree(double latitude, double longitude, DateTime utc, double zenith, double azimuth)
    {
        Direction sun = Sun.At(new Place(latitude * Degree, longitude * Degree, 0, 0), Sun.MomentOf(utc));

        Assert.That(Math.Acos(sun.Dot(Direction.Of(zenith * Degree, azimuth * Degree))) / Degree, Is.LessThan(0.01));
        Assert.That(sun.Azimuth / Degree, Is.EqualTo(azimuth).Within(0.05));
    }

    [Test]
    public void The_zenith_angles_are_those_that_the_NSRDB_file_states()
    {
        string path = Needs.Data("weather/test_read_psm3.csv");
        double[] stated = Table.Read(path).Require("Solar Zenith Angle").Numbers();

        // The file includes refraction, which is below 0.05 degrees from 20 degrees up.
        double[] errors = [.. WeatherFile.Read(path).Records.Zip(stated).Where(row => row.Second < 70)
            .Select(row => Math.Abs((row.First.Sun.Zenith / Degree) - row.Second))];
        Assert.That(errors, Has.Length.GreaterThan(5000));
        Assert.That(errors.Max(), Is.LessThan(0.06));
    }

    [Test]
    public void Hour_ending_stamps_put_the_sun_where_the_TMY3_file_has_it()
    {
        string path = Needs.Data("weather/723170TYA.CSV");
        double[] stated = Table.Read(path).Require("ETR").Numbers();

        // Half an hour off would be up to 150 W/m2.
        double[] errors = [.. WeatherFile.Read(path).Records.Index().Where(row => stated[row.Index] > 200)
            .Select(row => Math.Abs((Sun.Extraterrestrial(row.Index / 24) * row.Item.Sun.Up) - stated[row.Index]))];
        Assert.That(errors.Max(), Is.LessThan(15));
    }

    // Each sum is pvlib's beam, sky and ground for a plane of 40 degrees that faces south over sand.
    [TestCase("isotropic", 39.459460, 951.699533, 100.313650)]
    [TestCase("hay-davies", 27.1775 + 3.731058, 798.319393 + 102.9949 + 48.778813, 33.501434 + 33.1909 + 12.035025)]
    [TestCase("hdkr", 27.9412 + 3.731058, 798.319393 + 104.1317 + 48.778813, 33.501434 + 34.1663 + 12.035025)]
    public void Irradiance_on_a_tilted_plane_is_pvlibs(string sky, double morning, double noon, double evening)
    {
        static Func<double, double> Each(params double[] values) => time => values[(int)time];
        Rig panel = new Rig(new PvArray(new Settings { ["rated_power"] = "1 kW", ["tilt"] = "40 deg", ["albedo"] = 0.4, ["sky"] = sky }))
            .Drive("ghi", Each(79.73860422, 1042.48031487, 257.20751138))
            .Drive("dni", Each(316.1949056, 939.95469881, 646.22886049))
            .Drive("dhi", Each(40.46149818, 118.45831879, 62.03376265))
            .Drive("sun_zenith", Each(82.85457044 * Degree, 10.56413562 * Degree, 72.41687122 * Degree))
            .Drive("sun_azimuth", Each(66.71410338 * Degree, 144.76567754 * Degree, 287.04104128 * Degree))
            .Drive("extraterrestrial", _ => 1321.16558348)
            .Run(1, 3);

        Assert.That(panel["irradiance"], Is.EqualTo(new[] { morning, noon, evening }).Within(1e-3));
    }

    [TestCase(50, 85, 0, 96.719, 41.570)]
    [TestCase(1000, 10, 0, 794.206, 217.860)]
    [TestCase(1000, 10, 170, 842.002, 170.790)]
    public void Global_irradiance_splits_as_in_pvlib(double global, double zenith, int day, double direct, double diffuse)
    {
        (double beam, double sky) = Sun.Split(global, (Direction.Of(zenith * Degree, 0), 1), day);

        Assert.That(new[] { beam, sky }, Is.EqualTo(new[] { direct, diffuse }).Within(1).Percent, "pvlib has 0.2 % more above the air");
    }
}
