using System.Text;
using CoSim.Components.Weather;
using CoSim.Scenarios.Tables;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class WeatherFileTests
{
    private const double Hour = 3600, Year = 8760 * Hour, Kwh = 3.6e6;
    private const string Tmy3Head =
        "1,\"A, B\",NC,-5.0,36.1,-79.95,273\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),Dry-bulb (C),Wspd (m/s)\n";

    /// <summary>A year with 100 W/m2 from 12:00 to 13:00 as the stamps count, whose temperature is the hour.</summary>
    private static string Sample(string format, int year = 2018)
    {
        var text = new StringBuilder(format switch
        {
            "tmy3" => Tmy3Head,
            "epw" => "LOCATION,A,-,USA,x,1,36.1,-79.95,-5.0,273\nCOMMENTS 1,none\nDATA PERIODS,1,1,Data,Monday, 1/ 1,12/31\n",
            "nsrdb" => "Source,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\nNSRDB,45,30,0,10,2\n"
                + "Year,Month,Day,Hour,Minute,GHI\n",
            _ => "Latitude (decimal degrees): 45.000\nLongitude (decimal degrees): 30.000\n"
                + "Irradiance Time Offset (h): 0.5\ntime(UTC),G(h)\n",
        });
        for (var t = new DateTime(year, 1, 1); t.Year == year; t = t.AddHours(1))
        {
            int sun = t.Hour == 12 ? 100 : 0;
            text.AppendLine(FormattableString.Invariant(format switch
            {
                "tmy3" => $"{t:MM/dd/yyyy},{t.Hour + 1:00}:00,{sun},{t.Hour}.5,3",
                "epw" => $"{year},{t.Month},{t.Day},{t.Hour + 1},60,?,{t.Hour}.5,0,0,0,0,0,0,{sun},0,{sun},0,0,0,0,0,3",
                "nsrdb" => $"{year},{t.Month},{t.Day},{t.Hour},30,{sun}",
                _ => (FormattableString)$"{t:yyyyMMdd:HHmm},{sun}",
            }));
        }

        return text.ToString();
    }

    private static WeatherYear Parse(string text, double? zone = null) =>
        WeatherFile.TryRead(Table.Parse(text, "site.csv", WeatherFormats.Options), zone) ?? throw new InputException(default, "unknown");

    [TestCase("723170TYA.CSV", 1566.2, 14.42)]
    [TestCase("NLD_Amsterdam062400_IWEC.epw", 982.5, 10.03)]
    [TestCase("tmy_45.000_8.000_2005_2023.csv", 1435.9, 13.56)]
    [TestCase("test_read_psm3.csv", 1748.9, 8.08)]
    public void A_real_file_gives_its_irradiation_and_beam_plus_diffuse_make_the_global(string file, double kwh, double celsius)
    {
        Rig weather = new Rig(new WeatherStation(new Settings { ["file"] = Needs.Data("weather/" + file) })).Run(Hour, Year);

        double[] global = weather["ghi"], direct = weather["dni"], diffuse = weather["dhi"], zenith = weather["sun_zenith"];
        Assert.That(global.Sum() / 1000, Is.EqualTo(kwh).Within(0.01).Percent);
        Assert.That(weather["air_temperature"].Average() - 273.15, Is.EqualTo(celsius).Within(0.006));

        // This holds hour by hour only when the stamps, the zone and the sun agree.
        double misfit = global.Select((sum, hour) => Math.Abs(sum - diffuse[hour] - (direct[hour] * Math.Cos(zenith[hour])))).Sum();
        Assert.That(misfit / global.Sum(), Is.LessThan(0.006));
    }

    [TestCase("tmy3", null, 12)]
    [TestCase("epw", null, 12)]
    [TestCase("nsrdb", null, 14)]
    [TestCase("pvgis", null, 14)]
    [TestCase("pvgis", 3.0, 15)]
    public void Stamps_and_zones_lead_to_the_sites_standard_time(string format, double? zone, int localHour)
    {
        WeatherYear year = Parse(Sample(format), zone * Hour);

        Assert.That(year.Mean(localHour * Hour, (localHour + 1) * Hour).Global, Is.EqualTo(100));
        Assert.That(year.Irradiation / Kwh, Is.EqualTo(36.5).Within(1e-9));
    }

    [TestCase("tmy3")]
    [TestCase("nsrdb")]
    public void A_leap_day_is_left_out_with_a_warning(string format)
    {
        WeatherYear year = Parse(Sample(format, 2020));

        Assert.That(year.Irradiation / Kwh, Is.EqualTo(36.5).Within(1e-9));
        Assert.That(year.Warnings, Has.One.Contains("29 February").And.None.Contains("missing"));
    }

    [TestCase("tmy3", "03/02/2018,13:00,100,12.5,3", "03/02/2018,13:00,100,-9900,-9900")]
    [TestCase("tmy3", "03/02/2018,13:00,100,12.5,3", "03/02/2018,13:00,100,,NaN")]
    [TestCase("epw", "2018,3,2,13,60,?,12.5", "2018,3,2,13,60,?,99.9")]
    public void A_missing_value_is_bridged(string format, string row, string marked)
    {
        string clean = Sample(format);
        WeatherYear year = Parse(clean.Replace(row, marked, StringComparison.Ordinal));

        Assert.That(year.Records, Is.EqualTo(Parse(clean).Records));
        Assert.That(year.Warnings, Has.Some.Contains("2 Mar at 12:00"));
    }

    [Test]
    public void A_missing_day_is_taken_from_the_day_before()
    {
        IEnumerable<string> lines = Sample("tmy3").Split('\n').Where(line => !line.StartsWith("03/02", StringComparison.Ordinal));
        WeatherYear year = Parse(string.Join('\n', lines));

        Assert.That(year.Irradiation / Kwh, Is.EqualTo(36.5).Within(1e-9));
        Assert.That(year.Warnings, Has.Some.Contains("missing in 24 intervals"));
    }

    [TestCase("tmy3")]
    [TestCase("epw")]
    [TestCase("nsrdb")]
    [TestCase("pvgis")]
    public void A_file_saved_by_a_German_spreadsheet_reads_like_the_clean_one(string format)
    {
        using var folder = new TempFolder();
        string clean = Sample(format);
        string saved = clean.Replace(',', ';').Replace('.', ',').Replace(";24:00", ";00:00", StringComparison.Ordinal);
        WeatherYear year = WeatherFile.Read(folder.Write("Wetter für Köln.csv", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(saved)]));

        Assert.That(year.Records, Is.EqualTo(Parse(clean).Records));
    }

    [TestCase("03/02/2018,13:00,100", "03/02/2018,12:00,100", "already on line")]
    [TestCase("03/02/2018,13:00,100", "03/02/2018,13:10,100", "off the 60 min steps")]
    [TestCase("03/02/2018,13:00,100", "03/02/2018,13:00,5000", "plausible global irradiance")]
    [TestCase("36.1,-79.95", "136.1,-79.95", "latitude")]
    [TestCase("0,0,1", "0,-9900,1", "a year is needed")]
    public void A_wrong_file_is_refused_with_its_cause(string old, string wrong, string expected) =>
        Assert.That(
            () => Parse(Sample("tmy3").Replace(old, wrong, StringComparison.Ordinal)),
            Throws.TypeOf<InputException>().With.Message.Contains(expected).And.Message.Contains("site.csv"));

    [Test]
    public void Sunshine_at_night_points_to_a_wrong_longitude() =>
        Assert.That(Parse(Sample("tmy3").Replace("-79.95", "79.95", StringComparison.Ordinal)).Warnings, Has.One.Contains("sun is down"));

    [TestCase("tmy3")]
    [TestCase("epw")]
    [TestCase("nsrdb")]
    [TestCase("pvgis")]
    public void A_damaged_file_gives_a_message_and_never_a_crash(string format)
    {
        string start = Sample(format)[..900];
        string[] junk = ["", ",", "\n", ":", "-", "9999", "1e308", "\"", "0", "x", "/", "60", "2147483647"];
        Gen.Select(Gen.Int[0, 400], Gen.Int[0, 6], Gen.OneOfConst(junk)).Array[1, 4].ForAll(
            edits =>
            {
                string text = edits.Aggregate(start, (so, edit) => so.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
                Assert.That(() => Parse(text), Throws.TypeOf<InputException>(), "a few days are never a year");
            },
            count: 150);
    }
}
