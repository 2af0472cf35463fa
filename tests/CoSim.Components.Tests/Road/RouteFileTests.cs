using System.Text;
using CoSim.Components.Routes;
using CsCheck;
using static CoSim.Components.Tests.Road.RouteSamples;

namespace CoSim.Components.Tests.Road;

public class RouteFileTests
{
    private static Route Read(string name, byte[] content, string trip = "")
    {
        using var folder = new TempFolder();
        return RouteFile.Read(folder.Write(name, content), trip);
    }

    private static Route Read(string name, string content) => Read(name, Bytes(content, null));

    [TestCase("routes/North_End_Line.gpx", "", 13_731, 19, 95.7)]
    [TestCase("routes/with_routes.gpx", "", 2146, 0, 48.6)]
    [TestCase("routes/with_tracks_and_segments.gpx", "", 2123, 0, 47.8)]
    [TestCase("routes/poa_gtfs.zip", "T2", 17_176, 62, null)]
    [TestCase("routes/poa_gtfs.zip", "A141", 6952, null, null)]
    [TestCase("routes/poa_gtfs.zip", "176", 23_462, null, null)]
    [TestCase("routes/poa_gtfs.zip", "R10", 26_726, null, null)]
    [TestCase("cycles/HeavyUrban.vdri", "", 30_483, 155, null)]
    public void Public_files_have_their_published_figures(string file, string trip, double length, int? stops, double? rawClimb)
    {
        Route route = RouteFile.Read(Needs.Data(file), trip);

        Assert.That(route.Length, Is.EqualTo(length).Within(0.6));
        Assert.That(route.Stops, stops is null ? Is.Not.Empty : Has.Count.EqualTo(stops));
        Assert.That(route.RawClimb ?? 0, Is.EqualTo(rawClimb ?? 0).Within(0.06));
    }

    [Test]
    public void A_recorded_loop_keeps_its_stops_in_order_and_loses_its_noise()
    {
        Route route = RouteFile.Read(Needs.Data("routes/North_End_Line.gpx"));

        Assert.That(route.Stops.Select(stop => stop.Name).Take(3), Is.EqualTo(new[] { "CB Marina", "The Vault", "Hoplite" }));
        Assert.That(route.Stops[^1], Has.Property("Name").EqualTo("CB Marina").And.Property("Position").GreaterThan(route.Length - 40));
        Assert.That(route.Climb, Is.LessThan(route.RawClimb!.Value / 3));
        Assert.That(route.Duration, Is.EqualTo(2015));
    }

    [Test]
    public void Smoothing_keeps_a_hill_and_drops_noise_and_spikes()
    {
        var random = new SeededRandom(1);
        double[] positions = [.. Enumerable.Range(0, 1001).Select(index => index * 6.0)];
        double[] heights = [.. positions.Select(at => (40 * (1 - Math.Cos(at * Math.PI / 3000))) + random.NextGaussian())];
        heights[100] += 150;

        Assert.That(Elevation.Climb(heights), Is.GreaterThan(600));
        Assert.That(Elevation.Climb(Elevation.Smooth(new Curve(positions, heights), 6000, 100, true).Y), Is.EqualTo(80).Within(2));
    }

    private static IEnumerable<byte[]> SavedGpx() =>
    [
        Bytes(Gpx, null),
        Bytes(Gpx, Encoding.UTF8),
        Bytes(Gpx, Encoding.Unicode),
        Bytes(Gpx, Encoding.Latin1),
        Bytes(Gpx.Replace("UTF-8", "GBK"), CodePagesEncodingProvider.Instance.GetEncoding("GBK")),
        Bytes("\r\n  " + Gpx.ReplaceLineEndings("\r\n"), null),
        Bytes(Gpx.Replace("GPX/1/1", "GPX/1/0").Replace("trkpt", "TRKPT").Replace("lat=", "Lat="), null),
        Bytes(Gpx.Replace("43.", "43,").Replace("0.5<", "0,5<").Replace("01T08:07:00Z", "01 10:07:00+02:00"), null),
    ];

    [Test]
    public void Gpx_reads_the_same_however_it_was_saved()
    {
        foreach (Route route in SavedGpx().Select(content => Read("Línea.GPX", content)))
        {
            Assert.That(
                (route.Name, route.Length, route.Climb, route.Duration), Is.EqualTo(("Hill", 2 * Hundredth, 40.0, 420.0)).Within(1e-3));
            Assert.That(route.Stops.Select(stop => (stop.Name, Math.Round(stop.Position))), Is.EqualTo(new[] { ("Café", 556.0) }));
        }
    }

    [Test]
    public void Gtfs_reads_the_same_however_it_was_saved()
    {
        Dictionary<string, string> fromExcel = Feed().ToDictionary(
            file => $"feed/{file.Key.ToUpperInvariant()}",
            file =>
                file.Value.Replace(',', ';').Replace("Mill;", "Mill,").Replace('.', ',').Replace("_id", "_ID").Replace("\n", "\r\n\r\n"));
        using var folder = new TempFolder();
        foreach ((string name, string text) in Feed())
            folder.Write(name, text);
        byte[][] zips = [Zip(Feed()), Zip(Feed(), Encoding.UTF8), Zip(Feed(), Encoding.Unicode), Zip(fromExcel, Encoding.Latin1)];

        foreach (Route route in zips.Select(zip => Read("feed.zip", zip)).Append(RouteFile.Read(folder.Root)))
        {
            Assert.That(
                (route.Name, route.Length, route.Duration), Is.EqualTo(("28 Hospitals (trip 007)", 2 * Hundredth, 480.0)).Within(1e-3));
            Assert.That(route.Stops.Select(stop => stop.Name), Is.EqualTo(new[] { "Café", "Mill, old", "End" }));
        }
    }

    [Test]
    public void A_gtfs_trip_may_serve_part_of_its_shape_or_have_none()
    {
        (Route part, Route late) = (Read("feed.zip", Zip(Feed()), "short"), Read("feed.zip", Zip(Feed()), "n1"));

        Assert.That((part.Length, part.Stops[0].Position), Is.EqualTo((Hundredth, 0.0)).Within(1e-3));
        Assert.That(late.Duration, Is.EqualTo(360));
        Assert.That(late.Warnings.Single().Message, Does.Contain("no shape"));
        Assert.That(
            () => Read("feed.zip", Zip(Feed()), "99"), Throws.TypeOf<InputException>().With.Message.Contains("no route or trip '99'"));
    }

    [TestCase(Vdri)]
    [TestCase("# VECTO\r\n<S>;<V>;<Grad>;<Stop>\r\n0;0;2,5;5\r\n1;36;2,5;\r\n\r\n400;0;0;12\r\n401;18;0;\r\n600;0;0;3\r\n")]
    [TestCase("<s> [km],<v> [m/s],<grad> [%],<stop> [s]\n0,0,2.5,5\n0.001,10,2.5,0\n0.4,0,0,12\n0.401,5,0,0\n0.6,0,0,3\n")]
    public void A_vecto_mission_gives_limits_stops_and_altitude(string text)
    {
        Route route = Read("mission.vdri", text);

        Assert.That(route.Limits.Select(limit => limit.Speed), Is.EqualTo(new[] { 10, 5 }).Within(1e-9));
        Assert.That(route.Stops.Select(stop => stop.Dwell), Is.EqualTo(new[] { 5, 12, 3 }));
        Assert.That((route.Length, route.Climb), Is.EqualTo((600.0, 10.0)).Within(0.01));
    }

    [TestCase("a.gpx", "\n<gpx>\n<trk>\n</gpx>", "a.gpx:4: this is not well-formed XML")]
    [TestCase("a.gpx", "<kml/>", "expected <gpx>")]
    [TestCase("a.gpx", "<gpx><wpt lat='1' lon='1'/></gpx>", "no track")]
    [TestCase("a.gpx", "<gpx><rte>\n<rtept lat='91' lon='0'/></rte></gpx>", "a.gpx:2: lat must lie")]
    [TestCase("a.gpx", "<gpx><rte><rtept lat='50' lon='4'/><rtept lat='0' lon='0'/></rte></gpx>", "limit of 2,000 km")]
    [TestCase("a.gpx", "<!DOCTYPE gpx [<!ENTITY a 'b'>]><gpx>&a;</gpx>", "not well-formed")]
    [TestCase("a.vdri", "<s>,<v>\n0,30\n50,30\n20,30\n", "a.vdri:4: the distance <s> goes backward")]
    [TestCase("a.zip", "not a zip", "not a readable zip")]
    [TestCase("a.yaml", "length: 1 km\nstop: [200]", "did you mean 'stops'")]
    [TestCase("a.yaml", "length: 1 km\nstops: [2 km]", "a.yaml:2: stops")]
    [TestCase("a.kml", "<kml/>", "a route is a .gpx")]
    public void A_wrong_file_is_explained(string name, string text, string message) =>
        Assert.That(() => Read(name, text), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase("a.gpx", Gpx)]
    [TestCase("a.vdri", Vdri)]
    [TestCase("a.yaml", Yaml)]
    [TestCase("stop_times.txt", null)]
    [TestCase("stops.txt", null)]
    [TestCase("shapes.txt", null)]
    [TestCase("trips.txt", null)]
    public void A_damaged_file_is_driven_or_refused_but_never_crashes(string name, string? sample)
    {
        string text = sample ?? Feed()[name];
        Gen<string> noise = Gen.OneOfConst("", "0", "-", ",", "\n", "\"", "<", "e9", "NaN", "9", ".", ":");
        int driven = 0;
        Gen.Select(Gen.Int[0, text.Length - 4], Gen.Int[0, 3], noise).ForAll(change =>
        {
            string damaged = text.Remove(change.Item1, change.Item2).Insert(change.Item1, change.Item3);
            try
            {
                Route route = sample is null ? Read("a.zip", Zip(new(Feed()) { [name] = damaged })) : Read(name, damaged);
                if (route.Length < 20_000 && ++driven > 0)
                    Assert.That(new SpeedProfile(route, DrivingStyle.Default).Speeds.Sum(), Is.EqualTo(route.Length).Within(1e-6));
            }
            catch (InputException exception)
            {
                Assert.That(exception.Problems[0].Location.File, Is.Not.Null);
            }
        }, count: 120);
        Assert.That(driven, Is.Positive);
    }
}
