using CoSim.Components.Routes;
using CsCheck;

namespace CoSim.Components.Tests.Road;

public class SpeedProfileTests
{
    private static readonly DrivingStyle s_freeRoad = DrivingStyle.Default with { RedShare = 0, PowerPerMass = 1000, SpeedLimit = 10 };

    private static Rig Playing(TempFolder folder, Settings charging, double step = 1, int repeat = 1)
    {
        var route = new RoutePlayer(new Settings
        {
            ["file"] = folder.Write("line.yaml", RouteSamples.Yaml + "altitude: { distance: [0, 3 km, 6 km], altitude: [0, 90, 0] }"),
            ["layover"] = "5 min",
            ["repeat"] = repeat,
            ["charging"] = charging,
            ["electric_zones"] = new Settings { ["from"] = "10 %", ["to"] = "900 m" },
        });
        return new Rig().Add("route", route).Run(route.Duration!.Value, step);
    }

    [Test]
    public void A_free_road_takes_the_time_of_the_trapezium()
    {
        var profile = new SpeedProfile(new Route("", 2000, [new RouteStop("Middle", 1000)]), s_freeRoad);

        Assert.That(profile.Speeds.Length - 1, Is.EqualTo((2 * (100 + 10)) + 20).Within(2));
        Assert.That(profile.Calls.Single(), Has.Property("Dwell").EqualTo(20).And.Property("Arrival").EqualTo(110).Within(1));
    }

    [Test]
    public void A_street_corner_is_taken_slowly()
    {
        Track corner = Track.Through([(0, 0), (500, 0), (500, 500)], [0, 500, 1000], default);
        double[] speeds = new SpeedProfile(new Route("", 1000, []) { Track = corner }, s_freeRoad).Speeds;

        Assert.That(speeds[20..^20].Min(), Is.EqualTo(Math.Sqrt(1.3 * 20 / (Math.PI / 2))).Within(0.4));
    }

    [Test]
    public void Any_line_is_driven_to_its_timetable_within_the_limits_and_halts_at_every_stop() =>
        Gen.Select(Gen.Int[100, 900].Array[1, 12], Gen.Int[8, 16], Gen.Int[0, 1000]).ForAll(drawn =>
        {
            (int[] gaps, int kilometresPerHour, int seed) = drawn;
            RouteStop[] stops = [.. gaps.Select((_, index) => new RouteStop("", gaps[..(index + 1)].Sum()))];
            double length = gaps.Sum() + 900, duration = Math.Round(length * 3.6 / kilometresPerHour);
            var profile = new SpeedProfile(new Route("", length, stops) { Duration = duration }, DrivingStyle.Default with { Seed = seed });

            double[] speeds = profile.Speeds;
            Assert.That(speeds.Length - 1, Is.EqualTo(duration).Within(2));
            Assert.That(speeds.Sum(), Is.EqualTo(length).Within(1e-6));
            Assert.That(speeds.Max(), Is.LessThan(50.5 / 3.6));
            Assert.That(speeds.Zip(speeds.Skip(1), (before, after) => Math.Abs(after - before)).Max(), Is.LessThan(1.03));
            Assert.That(
                profile.Calls.Select(call => speeds[..call.Arrival].Sum()), Is.EqualTo(stops.Select(stop => stop.Position)).Within(1e-6));
        }, count: 40);

    [Test]
    public void The_seed_decides_the_lights()
    {
        static double[] Speeds(int seed) => new SpeedProfile(new Route("", 5000, []), DrivingStyle.Default with { Seed = seed }).Speeds;

        Assert.That(Speeds(2).SequenceEqual(Speeds(2)) && !Speeds(2).SequenceEqual(Speeds(3)));
        Assert.That(Speeds(2).Count(speed => speed == 0), Is.GreaterThan(20));
    }

    [Test]
    public void A_timetable_that_cannot_be_kept_gives_a_warning() =>
        Assert.That(
            new SpeedProfile(new Route("Express", 5000, []) { Duration = 60 }, DrivingStyle.Default).Warnings.Single().Message,
            Does.Contain("cannot be fitted to 60 s"));

    [Test]
    public void The_way_back_mirrors_stops_limits_and_hills()
    {
        Route both = new Route("", 1000, [new("A", 0), new("B", 300), new("C", 1000)])
        {
            Altitude = new Curve([0, 1000], [0, 50]),
            Limits = [new(0, 8), new(600, 14)],
        }.OutAndBack();

        Assert.That(both.Stops.Select(stop => stop.Position), Is.EqualTo(new[] { 0, 300, 1000, 1700, 2000 }));
        Assert.That(both.Limits, Is.EqualTo(new SpeedLimit[] { new(0, 8), new(600, 14), new(1000, 14), new(1400, 8) }));
        Assert.That((both.Climb, both.Altitude!.At(2000)), Is.EqualTo((50.0, 0.0)));
    }

    [TestCase("2.5 km", 3800, 0)]
    [TestCase("3 km", null, 1)]
    public void Candidates_lie_nearest_the_ends_of_the_zones_of_equation_1(string range, int? second, int unplaced)
    {
        using var folder = new TempFolder();
        Rig rig = Playing(folder, new Settings { ["range"] = range, ["candidates"] = new[] { false, true } });

        IEnumerable<double> places = rig["route.distance"].Where((_, step) => rig["route.at_charger"][step] == 1).Distinct();
        Assert.That(places, Is.EqualTo(second is null ? [] : new double[] { second.Value }).Within(1e-6));
        Assert.That(rig["route.unplaced_points"][0], Is.EqualTo(unplaced));
    }

    [TestCase(1)]
    [TestCase(0.25)]
    public void A_stop_with_a_charger_gets_the_longer_dwell_on_every_trip(double step)
    {
        using var folder = new TempFolder();
        Rig rig = Playing(folder, new Settings { ["terminal"] = true, ["stops"] = "market" }, step, repeat: 2);

        Assert.That(rig.Times[^1], Is.EqualTo(2 * (1200 + 130 + 300)));
        Assert.That(rig["route.at_charger"].Sum() * step, Is.EqualTo(2 * (150 + 300)));
        Assert.That(rig["route.distance"][^1], Is.EqualTo(12_000).Within(1e-6));
        Assert.That(rig["route.speed"].Sum() * step, Is.EqualTo(12_000).Within(1e-6));
        Assert.That(rig["route.grade"].Max(), Is.EqualTo(Math.Tan(Math.Asin(0.03))).Within(1e-6));
        IEnumerable<double> inZone = rig["route.speed"].Where((_, index) => rig["route.electric_only"][index] == 1);
        Assert.That(inZone.Sum() * step, Is.EqualTo(2 * 300).Within(30));
    }
}
