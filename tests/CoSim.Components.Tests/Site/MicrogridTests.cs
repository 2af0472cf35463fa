using CoSim.Components.Control;
using CoSim.Components.Grid;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class MicrogridTests
{
    private const double Hour = 3600;

    /// <summary>One step of a site whose converter has 100 W and 80 %. Inputs are written as <c>load=50 pv=20</c>.</summary>
    private static Rig Site(string inputs) =>
        Site(inputs.Split(' ').Select(input => input.Split('=')).Select(pair => (pair[0], Quantity.Parse(pair[1]).Si)));

    private static Rig Site(IEnumerable<(string Name, double Value)> inputs)
    {
        var settings = new Settings
        {
            ["converter"] = new Settings { ["rated_power"] = 100, ["efficiency"] = 0.8 },
            ["sources"] = new Settings { ["pv"] = new Settings { ["side"] = "dc" }, ["wind"] = new Settings() },
        };
        foreach ((string name, double value) in inputs)
            settings[name] = value;
        return new Rig(new Microgrid(settings)).Run(1, 1);
    }

    private static Rig Controller(Settings settings, Func<double, double> soc)
    {
        var night = new Settings { ["from"] = "01:00", ["to"] = "02:00", ["price"] = "0.1 EUR/kWh" };
        var peak = new Settings { ["from"] = "02:00", ["to"] = "03:00", ["price"] = "0.5 EUR/kWh" };
        settings["tariff"] = new Settings { ["price"] = "0.2 EUR/kWh", ["windows"] = new[] { night, peak } };
        return new Rig(new Dispatch(settings)).Drive("soc", soc).Run(Hour / 2, 3 * Hour);
    }

    [TestCase("load=40 pv=80 max_charge_power=20", -20, 0, 0, 0, 10, TestName = "Sun_serves_the_load_then_the_store_then_spills")]
    [TestCase("load=40 pv=200 max_export_power=500", 0, -60, 0, 0, 75, TestName = "The_converter_limits_export")]
    [TestCase("load=10 wind=60 max_charge_power=99", -40, 0, 0, 0, 0, TestName = "Wind_charges_through_the_converter")]
    [TestCase("load=10 wind=300 pv=5 max_charge_power=999", -85, 0, 0, 0, 190, TestName = "The_converter_limits_charging")]
    [TestCase("load=10 wind=30 pv=50", 0, 0, 0, 0, 70, TestName = "A_surplus_is_not_converted_just_to_be_spilled")]
    [TestCase("load=200 max_discharge_power=999 max_import_power=30 max_generator_power=50", 125, 30, 50, 20, 0,
        TestName = "The_order_of_backups")]
    [TestCase("load=60 max_import_power=99 max_generator_power=50 prefer_generator=1", 0, 10, 50, 0, 0,
        TestName = "A_cheap_generator_goes_first")]
    [TestCase("load=20 max_charge_power=999 max_import_power=70 charge_below=999", -40, 70, 0, 0, 0,
        TestName = "Charging_keeps_the_import_limit")]
    [TestCase("load=90 max_discharge_power=99 max_import_power=70 discharge_above=999", 25, 70, 0, 0, 0,
        TestName = "A_held_store_still_helps")]
    [TestCase("load=90 max_discharge_power=99 max_import_power=999 discharge_above=50", 50, 50, 0, 0, 0, TestName = "A_peak_is_shaved")]
    public void Cases_worked_by_hand(string inputs, double store, double grid, double generator, double unmet, double excess)
    {
        Rig site = Site(inputs);

        string[] outputs = ["store_demand", "grid_demand", "generator_demand", "unmet_power", "excess_power"];
        Assert.That(outputs.Select(output => site[output][0]), Is.EqualTo(new[] { store, grid, generator, unmet, excess }).Within(1e-9));
    }

    [Test]
    public void Whatever_the_controller_asks_power_balances_within_every_limit()
    {
        string[] names =
        [
            "load", "pv", "wind", "max_discharge_power", "max_charge_power", "max_import_power", "max_export_power", "max_generator_power",
            "charge_below", "discharge_above",
        ];
        Gen.OneOf(Gen.Const(0.0), Gen.Int[0, 2000].Select(tenths => tenths / 10.0)).Array[10].ForAll(
            given =>
            {
                Rig site =
                    Site(names.Zip(given, (name, value) => (name, name is "charge_below" or "discharge_above" ? value - 50 : value)));
                (double store, double grid, double generator) =
                    (site["store_demand"][0], site["grid_demand"][0], site["generator_demand"][0]);
                (double converted, double unmet, double excess) =
                    (site["converter_power"][0], site["unmet_power"][0], site["excess_power"][0]);
                double loss = converted > 0 ? converted * 0.25 : -converted * 0.2;
                double possible = given[2] + Math.Min(100, 0.8 * (given[1] + given[3])) + given[5] + given[7];

                Assert.That(given[1] + given[2] + store + grid + generator + unmet, Is.EqualTo(given[0] + excess + loss).Within(1e-5));
                Assert.That(unmet, Is.EqualTo(Math.Max(given[0] - possible, 0)).Within(1e-5), "nothing is unmet that could be served");
                Assert.That(store, Is.InRange(-given[4], given[3]));
                Assert.That(grid, Is.InRange(-given[6], given[5]));
                Assert.That(generator, Is.InRange(0, given[7]));
                Assert.That(converted, Is.InRange(-100, 100));
                Assert.That(excess, Is.InRange(0, given[1] + given[2] + 1e-6), "only sources are spilled");
            },
            count: 1500);
    }

    [Test]
    public void Tariff_aware_dispatch_charges_off_peak_up_to_its_mark_and_can_wait_for_the_peak()
    {
        var settings =
            new Settings { ["strategy"] = "tariff-aware", ["import_target"] = 7, ["charge_to"] = 0.6, ["discharge_price"] = "0.3 EUR/kWh" };
        Rig dispatch = Controller(settings, time => time < 1.5 * Hour ? 0.5 : 0.6);

        Assert.That(dispatch["charge_below"], Is.EqualTo(new[] { 0, 0, 7, 0, 0, 0 }));
        Assert.That(dispatch["discharge_above"], Is.EqualTo(new[] { 7, 7, 7, 7, 0, 0 }));
    }

    [Test]
    public void Load_following_never_buys_for_the_store_and_prefers_the_generator_where_it_is_cheaper()
    {
        Rig dispatch = Controller(new Settings { ["generator_price"] = "0.3 EUR/kWh" }, _ => 0);

        Assert.That(dispatch["charge_below"].Concat(dispatch["discharge_above"]), Is.All.Zero);
        Assert.That(dispatch["prefer_generator"], Is.EqualTo(new[] { 0, 0, 0, 0, 1, 1 }));
    }

    [Test]
    public void Peak_shaving_holds_its_target_from_both_sides()
    {
        Rig dispatch = Controller(new Settings { ["strategy"] = "peak-shaving", ["import_target"] = 7 }, _ => 0);

        Assert.That(dispatch["charge_below"].Concat(dispatch["discharge_above"]), Is.All.EqualTo(7));
    }

    [TestCase("tariff-aware", "needs the 'tariff'")]
    [TestCase("peak-shaving", "import_target")]
    public void A_strategy_without_what_it_needs_is_refused(string strategy, string expected) =>
        Assert.That(Rig.Refusal(new Dispatch(new Settings { ["strategy"] = strategy })), Does.Contain(expected));
}
