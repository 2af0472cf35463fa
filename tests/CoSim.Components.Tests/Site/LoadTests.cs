using CoSim.Components.Loads;
using CoSim.Components.Tables;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class LoadTests
{
    private const double Hour = 3600, Day = 86_400, Year = 365 * Day;

    private static double[] Kilowatts(Settings settings, double step, double stop, double start = 0) =>
        [.. new Rig(new SiteLoad(settings)).Run(step, stop, start)["power"].Select(power => power / 1000)];

    private static string Rows(DateTime first, int count, Func<DateTime, FormattableString> row) =>
        string.Join('\n', Enumerable.Range(0, count).Select(hour => FormattableString.Invariant(row(first.AddHours(hour)))));

    [Test]
    public void A_profile_keeps_its_energy_at_any_step() =>
        Gen.Int[100, 300_000].ForAll(
            step =>
            {
                double[] power = Kilowatts(new Settings { ["profile"] = new[] { "10 kW", "40 kW", "25 kW" } }, step, 4 * Day);
                double energy = power.Select((mean, row) => mean * Math.Min(step, (4 * Day) - (row * step))).Sum();
                Assert.That(energy / Hour, Is.EqualTo(4 * 600).Within(1e-6));
            },
            count: 30);

    [Test]
    public void Seasons_weekends_and_chance_keep_the_yearly_energy()
    {
        double[] days = Kilowatts(
            new Settings
            {
                ["profile"] = new[] { 1, 3 },
                ["daily_energy"] = "2400 kWh",
                ["season"] = new[] { 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1 },
                ["weekend"] = "0 %",
                ["day_to_day"] = "10 %",
            },
            Day,
            Year);

        Assert.That(days.Average(), Is.EqualTo(100).Within(1e-9));
        Assert.That(days[..7].Select(mean => mean > 0), Is.EqualTo(new[] { true, true, true, true, true, false, false }));
        Assert.That(days[..56].Average() / days[70..350].Average(), Is.EqualTo(2).Within(0.1));
    }

    [TestCase("""{"metrics": {"consumption": {"value": 1.5, "unit": "kWh/km"}}}""", null)]
    [TestCase("""{"best": {"metrics": {"consumption": {"value": 5400, "unit": "J/m"}}}}""", null)]
    [TestCase("""{"metrics": {"consumtion": {"value": 1.5, "unit": "kWh/km"}}}""", "consumtion")]
    [TestCase("""{"metrics": {"consumption": {"value": 1.5, "unit": "kWh"}}}""", "1.2 kWh/km")]
    [TestCase("""{"metrics": {"consumption": {"value": null, "unit": "kWh/km"}}}""", "finished run")]
    [TestCase("[1,", "finished run")]
    public void The_consumption_can_come_from_a_runs_summary(string summary, string? refusal)
    {
        using var folder = new TempFolder();
        var settings = new Settings
        {
            ["profile"] = 1,
            ["daily_distance"] = "1200 km",
            ["consumption_from"] = folder.Write("summary.json", summary),
            ["charging_efficiency"] = "75 %",
        };

        if (refusal is null)
            Assert.That(Kilowatts(settings, Day, Day)[0], Is.EqualTo(100).Within(1e-9));
        else
            Assert.That(Rig.Refusal(new SiteLoad(settings)), Does.Contain(refusal));
    }

    private static IEnumerable<TestCaseData> Meters()
    {
        // In each, the power in kW is 100 times the month plus the hour.
        static int Load(DateTime t) => (100 * t.Month) + t.Hour;
        TestCaseData Case(string name, string head, DateTime first, int rows, Func<DateTime, FormattableString> row) =>
            new TestCaseData(head + Rows(first, rows, row)).SetArgDisplayNames(name);

        yield return Case("no times", "load [kW]\n", new DateTime(2018, 1, 1), 8760, t => $"{Load(t)}");
        yield return Case("no times, leap", "load [kW]\n", new DateTime(2020, 1, 1), 8784, t => $"{Load(t)}");
        yield return Case("leap year", "time,P (kW),U (V)\n", new DateTime(2020, 1, 1), 8784, t => $"{t:s},{Load(t)},400");
        yield return Case("July to July", "time,load [kW]\n", new DateTime(2023, 7, 1), 8784, t => $"{t:s},{Load(t)}");
        yield return Case("after a leap day", "time,load [kW]\n", new DateTime(2024, 7, 1), 8760, t => $"{t:s},{Load(t)}");
        yield return Case(
            "German, ending", "Datum;Uhrzeit;Bezug [kWh]\n", new DateTime(2023, 1, 1), 8760,
            t => $"{t.AddHours(1):dd.MM.yyyy;HH:mm};{Load(t)},0");
    }

    [TestCaseSource(nameof(Meters))]
    public void A_meters_file_lands_on_its_days_and_hours(string text)
    {
        using var folder = new TempFolder();
        double[] power = Kilowatts(new Settings { ["file"] = folder.Write("Zähler.csv", text) }, Hour, Year);

        IEnumerable<DateTime> hours = Enumerable.Range(0, 8760).Select(hour => new DateTime(2018, 1, 1).AddHours(hour));
        Assert.That(power.Zip(hours, (mean, t) => Math.Abs(mean - (100 * t.Month) - t.Hour)).Max(), Is.LessThan(1e-6));
    }

    [TestCase("load\n1\n2\n", "has no unit")]
    [TestCase("load [kW]\n1\n2\n3\n", "add a column 'time'")]
    [TestCase("time [h],load [kW]\n0,1\n1,-999\n", "0 or more")]
    [TestCase("time [h],a [kW],b [kW]\n0,1,1\n1,2,2\n", "no column is known as the load")]
    public void A_doubtful_file_is_refused(string text, string expected)
    {
        using var folder = new TempFolder();

        Assert.That(Rig.Refusal(new SiteLoad(new Settings { ["file"] = folder.Write("load.csv", text) })), Does.Contain(expected));
    }

    [Test]
    public void A_damaged_file_gives_a_finite_load_or_a_message()
    {
        using var folder = new TempFolder();
        string clean = "time,energy [kWh]\n" + Rows(new DateTime(2024, 2, 28), 6, t => $"{t:s},{t.Hour}");
        string[] junk = ["", ",", "\n", "-", "0", "1e308", "\"", "x", ":"];
        Gen.Select(Gen.Int[0, 120], Gen.Int[0, 5], Gen.OneOfConst(junk)).Array[1, 4].ForAll(edits =>
        {
            string text = edits.Aggregate(clean, (so, edit) => so.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
            try
            {
                Assert.That(LoadFile.Read(folder.Write("load.csv", text), TableHints.None, null).MeanPower, Is.InRange(0, double.MaxValue));
            }
            catch (InputException exception)
            {
                Assert.That(exception.Message, Does.Contain("load.csv"));
            }
        });
    }
}
