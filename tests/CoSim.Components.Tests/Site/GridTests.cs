using CoSim.Components.Grid;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class GridTests
{
    private const double Hour = 3600, Day = 86_400, Kwh = 3.6e6;

    private static Settings Window(string from, string to, string price, params int[] months) =>
        new() { ["from"] = from, ["to"] = to, ["price"] = price, ["months"] = months };

    private static Settings NightTariff() =>
        new() { ["price"] = "0.30 EUR/kWh", ["windows"] = new[] { Window("22:00", "06:30", "0.10 EUR/kWh") } };

    private static Rig Grid(Settings tariff, Func<double, double> demand) =>
        new Rig(new GridConnection(new Settings { ["tariff"] = tariff })).Drive("power_demand", demand);

    [Test]
    public void A_window_over_midnight_costs_the_same_at_any_step() =>
        Gen.Int[60, 200_000].ForAll(
            step => Assert.That(
                Grid(NightTariff(), _ => 1000).Run(step, 3 * Day)["cost"][^1], Is.EqualTo(3 * ((8.5 * 0.10) + (15.5 * 0.30))).Within(1e-9)),
            count: 30);

    [Test]
    public void Windows_keep_to_their_months_and_days()
    {
        Settings weekend = new() { ["days"] = "weekends", ["months"] = 7, ["price"] = "1 USD/kWh" };
        Settings tariff = new() { ["price"] = "2 USD/kWh", ["windows"] = new[] { Window("17:00", "22:00", "3 USD/kWh", 12, 1), weekend } };
        double[] prices = Grid(tariff, _ => 0).Run(Hour, 365 * Day)["price"];

        // 2018 began on a Monday and had 365 days.
        IEnumerable<DateTime> hours = Enumerable.Range(0, 8760).Select(hour => new DateTime(2018, 1, 1).AddHours(hour));
        IEnumerable<double> expected = hours.Select(t => t switch
        {
            { Month: 12 or 1, Hour: >= 17 and < 22 } => 3.0,
            { Month: 7, DayOfWeek: DayOfWeek.Saturday or DayOfWeek.Sunday } => 1,
            _ => 2,
        });
        Assert.That(prices.Select(price => price * Kwh), Is.EqualTo(expected).Within(1e-12));
    }

    [TestCase("month", 60, (100 * 31) + (40 * 28))]
    [TestCase("month", 300, (100 * 31) + (40 * 28))]
    [TestCase("year", 300, 100 * 59)]
    public void The_demand_charge_bills_the_highest_quarter_hour_of_each_period(string period, double step, double kilowattDays)
    {
        Settings tariff =
            new() { ["price"] = 0, ["demand_charge"] = "1 EUR/kW/day", ["demand_period"] = period, ["standing_charge"] = "2 EUR/day" };
        Rig grid = Grid(tariff, t => t is >= Day and < Day + 300 ? 300e3 : t >= 31 * Day ? 40e3 : 0).Run(step, 59 * Day);

        Assert.That(grid["cost"][^1], Is.EqualTo(kilowattDays + (2 * 59)).Within(1e-6));
    }

    [TestCase("0 s", 60, 400)]
    [TestCase("15 min", 60, 200)]
    [TestCase("1 min", 300, 400)]
    public void A_short_run_pays_its_share_of_the_demand_charge(string interval, double step, double peak)
    {
        Settings tariff = new() { ["price"] = 0, ["demand_charge"] = "6 EUR/kW/h", ["demand_interval"] = interval };

        Assert.That(Grid(tariff, t => t < 300 ? 400e3 : 0).Run(step, 600)["connection_cost"][^1], Is.EqualTo(peak).Within(1e-9));
    }

    [Test]
    public void Limits_clip_and_export_earns_but_saves_no_emissions()
    {
        Rig grid = new Rig(new GridConnection(new Settings
        {
            ["tariff"] = new Settings { ["price"] = "0.2 RMB/kWh", ["export_price"] = "0.05 RMB/kWh" },
            ["import_limit"] = "100 kW",
            ["export_limit"] = "20 kW",
            ["emission_factor"] = "571 g/kWh",
            ["market_price"] = "10 RMB/MWh",
        })).Drive("power_demand", t => t < Hour ? 150e3 : -50e3).Run(Hour, 2 * Hour);

        Assert.That(grid["unmet_power"], Is.EqualTo(new[] { 50e3, -30e3 }));
        Assert.That(grid["cost"], Is.EqualTo(new[] { 21, 19.8 }).Within(1e-9));
        Assert.That(grid["emissions"][^1], Is.EqualTo(57.1).Within(1e-9));
        Assert.That(grid["exported_energy"][^1], Is.EqualTo(20 * Kwh));
        Assert.That(grid.Simulation.GetLedger().RelativeResidual, Is.LessThan(1e-12));
    }

    [TestCase("05:00", "08:00", "1 EUR/kWh", "overlap")]
    [TestCase("7", "9", "1 EUR/kWh", "07:00")]
    [TestCase("08:00", "08:00", "1 EUR/kWh", "empty")]
    [TestCase("08:00", "09:00", "1 USD/kWh", "one currency")]
    public void A_doubtful_window_is_refused(string from, string to, string price, string expected)
    {
        Settings tariff = NightTariff();
        tariff["windows"] = new[] { Window("22:00", "06:30", "0.10 EUR/kWh"), Window(from, to, price) };

        Assert.That(Rig.Refusal(new GridConnection(new Settings { ["tariff"] = tariff })), Does.Contain(expected));
    }
}
