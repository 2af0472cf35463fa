using CoSim.Components.Loads;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class FleetChargingTests
{
    private const double Hour = 3600, Day = 86_400, Kwh = 3.6e6;

    private static Settings Buses(int count, string leaves, string returns, double km, string days = "all") => new()
    {
        ["count"] = count,
        ["capacity"] = "300 kWh",
        ["days"] = days,
        ["trips"] = new Settings { ["leaves"] = leaves, ["returns"] = returns, ["distance"] = km * 1000 },
    };

    /// <summary>Chargers of 100 kW without losses, for buses that use 1 kWh/km.</summary>
    private static FleetCharging Depot(int chargers, string charging, params Settings[] groups)
    {
        var vehicles = new Settings();
        foreach ((int index, Settings group) in groups.Index())
            vehicles[((char)('a' + index)).ToString()] = group;
        return new FleetCharging(new Settings
        {
            ["vehicles"] = vehicles,
            ["consumption"] = "1 kWh/km",
            ["chargers"] = chargers,
            ["charger_power"] = "100 kW",
            ["charging_efficiency"] = 1,
            ["charging"] = charging,
        });
    }

    [Test]
    public void Three_buses_queue_for_two_chargers_over_midnight()
    {
        Rig depot = new Rig(Depot(2, "uncontrolled", Buses(3, "06:00", "22:00", 150))).Run(Hour, Day);

        double[] expected = [100, .. new double[21], 200, 150];
        Assert.That(depot["power"].Select(power => power / 1000), Is.EqualTo(expected).Within(1e-6));
        Assert.That(depot["waiting"][^2..], Is.EqualTo(new[] { 1, 0 }));
        Assert.That(depot["short_departures"][^1], Is.Zero);
    }

    [Test]
    public void Peak_limiting_spreads_the_energy_over_the_whole_stay()
    {
        Rig depot = new Rig(Depot(4, "peak-limiting", Buses(4, "06:00", "22:00", 160))).Run(Hour, 14 * Day);

        Assert.That(depot["peak_power"][^1], Is.EqualTo(4 * 160e3 / 8).Within(0.2).Percent);
        Assert.That(depot["short_departures"][^1], Is.Zero);
    }

    [TestCase("uncontrolled", 2)]
    [TestCase("peak-limiting", 0)]
    public void Serving_by_departure_saves_a_bus_that_the_queue_would_fail(string charging, int shortDepartures)
    {
        Settings[] groups = [Buses(1, "09:00", "20:00", 100), Buses(1, "09:00", "20:10", 200), Buses(1, "23:00", "20:20", 50)];

        Assert.That(new Rig(Depot(1, charging, groups)).Run(Hour, 2 * Day)["short_departures"][^1], Is.EqualTo(shortDepartures));
    }

    [Test]
    public void A_bus_that_leaves_short_is_counted_named_and_warned_of()
    {
        Rig depot = new Rig(Depot(1, "uncontrolled", Buses(2, "01:00", "22:00", 200))).Run(Hour, 2 * Day);

        // The second gets the last hour, so it leaves with 100 of 300 kWh.
        Assert.That(depot["short_energy"][^1] / Kwh, Is.EqualTo(2 * 200).Within(1e-6));
        Assert.That(
            depot.Simulation.GetFindings().Tables.Single().Rows.Single(),
            Is.EqualTo(new[] { "a 2", "2", "day 1, 01:00", "200", "yes" }));
        Assert.That(depot.Simulation.Warnings, Has.One.Contains("2 departures"));
    }

    [Test]
    public void Weekday_buses_rest_at_the_weekend() =>
        Assert.That(
            new Rig(Depot(1, "uncontrolled", Buses(1, "06:00", "18:00", 240, "weekdays"))).Run(Day, 8 * Day)["power"],
            Is.EqualTo(new[] { 1e4, 1e4, 1e4, 1e4, 1e4, 0, 0, 1e4 }).Within(1e-6));

    [Test]
    public void Any_fleet_draws_the_same_at_any_step_and_limiting_never_makes_it_worse() =>
        Gen.Select(Gen.Select(Gen.Int[1, 3], Gen.Int[4, 9], Gen.Int[14, 23], Gen.Int[20, 280]).Array[1, 4], Gen.Int[1, 5]).ForAll(
            sample =>
            {
                Rig Run(string charging, double step) => new Rig(Depot(sample.Item2, charging, [.. sample.Item1.Select(group =>
                    Buses(group.Item1, $"{group.Item2}:00", $"{group.Item3}:30", group.Item4))])).Run(step, 7 * Day);
                (Rig coarse, Rig fine, Rig limited) = (Run("uncontrolled", Day), Run("uncontrolled", 1200), Run("peak-limiting", Day));

                Assert.That(fine["power"].Average(), Is.EqualTo(coarse["power"].Average()).Within(1e-6));
                Assert.That(fine["charging"].Max(), Is.LessThanOrEqualTo(sample.Item2));
                Assert.That(
                    limited["peak_power"][^1],
                    Is.LessThanOrEqualTo(Math.Min(sample.Item2, sample.Item1.Sum(g => g.Item1)) * 100e3));
                if (coarse["short_departures"][^1] > 0)
                    return;
                double driven = sample.Item1.Sum(group => group.Item1 * group.Item4) * Kwh / Day;
                Assert.That(new[] { coarse["power"].Average(), limited["power"].Average() }, Is.All.EqualTo(driven).Within(0.01).Percent);
                Assert.That(limited["short_departures"][^1], Is.Zero);
                Assert.That(limited["peak_power"][^1], Is.LessThanOrEqualTo(coarse["peak_power"][^1] * 1.002));
            },
            count: 80);

    [Test]
    public void Trips_that_overlap_are_refused()
    {
        Settings buses = Buses(1, "06:00", "18:00", 1);
        buses["trips"] = new[] { ("06:00", "12:00"), ("20:00", "07:00") }
            .Select(trip => new Settings { ["leaves"] = trip.Item1, ["returns"] = trip.Item2, ["distance"] = 1 }).ToArray();

        Assert.That(Rig.Refusal(Depot(1, "uncontrolled", buses)), Does.Contain("returns before the next"));
    }
}
