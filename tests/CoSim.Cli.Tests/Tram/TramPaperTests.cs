using CoSim.Components;
using CoSim.Components.Ageing;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Tram;

/// <summary>
/// The figures of Yang et al., Energies 2020, 13, 6227 that follow from its printed inputs, worked out by the shipped files.
/// </summary>
public class TramPaperTests
{
    private static Scenario Load(string file) =>
        Scenario.Load(Repository.PathOf($"scenarios/tram/{file}"), BuiltInComponents.CreateCatalogue());

    private static double MetricOf(Scenario scenario, string settings, string metric)
    {
        using ScenarioRun run = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
            .Aggregate(scenario, (changed, pair) => changed.With(pair[0], pair[1])).Build();
        return run.Run().Single(each => each.Name == metric).Value.Value;
    }

    // Puts the paper's intermediate values in the place of simulated ones, and leaves the formulas that use them as shipped.
    private static double MetricGiven(string file, string metrics, string metric)
    {
        using var folder = new TempFolder();
        string path = folder.Write("given.yaml", $"include: '{Repository.PathOf($"scenarios/tram/{file}")}'\nmetrics: {{ {metrics} }}");
        return MetricOf(Scenario.Load(path, BuiltInComponents.CreateCatalogue()), "", metric);
    }

    [TestCase("us-fc.yaml", "series=351 parallel=6", 1095)]
    [TestCase("us-fc.yaml", "series=300 parallel=7", 1092)]
    [TestCase("scenario.yaml", "series=343 parallel=13 spare_packs=4", 4683)]
    [TestCase("scenario.yaml", "series=346 parallel=12 spare_packs=5", 4797)]
    [TestCase("scenario.yaml", "series=335 parallel=14 spare_packs=4", 4926)]
    public void Initial_cost_per_day(string file, string settings, double expected) =>
        Assert.That(MetricOf(Load(file), settings, "purchase"), Is.EqualTo(expected).Within(0.5));

    [Test]
    public void Charger_rating_for_ultracapacitors() =>
        Assert.That(MetricGiven("us-fc.yaml", "lowest_voltage: 654 V", "charger_rating"), Is.EqualTo(1252).Within(0.5));

    [TestCase("c_rate=5 series=339 parallel=20", 1927)]
    [TestCase("c_rate=5 series=290 parallel=16", 1319)]
    [TestCase("c_rate=5 series=235 parallel=17", 1135)]
    [TestCase("c_rate=3 series=312 parallel=18", 958)]
    [TestCase("c_rate=3 series=235 parallel=17", 681)]
    public void Charger_rating_for_batteries(string settings, double expected) =>
        Assert.That(MetricOf(Load("scenario.yaml"), settings, "charger_rating"), Is.EqualTo(expected).Within(0.5));

    [TestCase("us-fc.yaml", "charger_rating: 1252 kW, transformer: 2000 kVA", 18_093)]
    [TestCase("bs-fs.yaml", "charger_rating: 915 kW, transformer: 1250 kVA", 1308)]
    public void Station_cost_per_day(string file, string ratings, double expected) =>
        Assert.That(MetricGiven(file, ratings, "construction"), Is.EqualTo(expected).Within(1).Percent);

    [Test]
    public void Cycles_to_failure()
    {
        var curve = (MapNode)((MapNode)Load("scenario.yaml").Root["parameters"]!)["cycle_life"]!;
        var life = CycleLife.Read(new Settings(curve, new SettingsScope(new InputFiles(), new ProblemList()), ""));

        Assert.That(life.CyclesAt(0.2689), Is.EqualTo(83_071).Within(0.5));
    }

    [TestCase(349, 500)]
    [TestCase(681, 1000)]
    [TestCase(770, 1250)]
    [TestCase(1135, 1600)]
    [TestCase(1319, 2000)]
    [TestCase(1927, 3200, Description = "Past the catalogue: two of 1600 kVA, where the paper stops at 2000")]
    public void Transformer_from_the_catalogue(int kilowatts, double expected) => Assert.That(
        MetricGiven("scenario.yaml", FormattableString.Invariant($"charger_rating: {kilowatts} kW"), "transformer"),
        Is.EqualTo(expected).Within(1e-9));

    [TestCase("us-fc.yaml", "series=300 parallel=7", 3.99)]
    [TestCase("scenario.yaml", "series=339 parallel=20", 4.00)]
    [TestCase("bs-fs.yaml", "series=343 parallel=13", 2.63)]
    public void Pack_mass(string file, string settings, double expected) =>
        Assert.That(MetricOf(Load(file), settings, "pack_mass"), Is.EqualTo(expected).Within(0.005));

    [TestCase("storage_price", "10000 RMB/kW", "must be a sum of money")]
    [TestCase("capacity_charge", "0.0011 RMB/VA", "cannot be added")]
    public void A_price_in_the_wrong_unit_is_refused(string name, string value, string message) =>
        Assert.That(() => Load("scenario.yaml").With(name, value).Build(), Throws.TypeOf<InputException>().With.Message.Contains(message));
}
