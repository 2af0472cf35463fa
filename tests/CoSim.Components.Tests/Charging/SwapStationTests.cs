using CoSim.Components.Charging;
using CoSim.Components.Tests.Rail;
using CoSim.Components.Vehicles.Rail;

namespace CoSim.Components.Tests.Charging;

public class SwapStationTests
{
    // Twelve packs, ten minutes apart, each back after 20 min and then charged with 100 kW for 24 min.
    private static ScenarioResult Swap(string keys = "") => InlineScenario.Run($$"""
        time: { step: 1 s, stop: 1 h }
        components:
          vehicle: { type: rail_vehicle, trace: trip.csv }
          charger: { type: charger, power: 100 kW, efficiency: 100 % }
          brake: { type: brake_resistor }
          pack: { type: energy_store, capacity: 50 kWh, charge_efficiency: 100 %, discharge_efficiency: 100 % }
          station:
            type: swap_station
            timetable: { bands: [{ from: "08:00", to: "10:00", headway: 10 min }] }
            tariff: { price: 1 EUR/kWh, windows: [{ from: "23:00", to: "06:00", price: 0.25 EUR/kWh }] }
            round_trip: 30 min
            swap_time: 5 min
            {{keys}}
        connections:
          - vehicle.parked -> station.docked
          - station.connected -> charger.connected
          - charger.grid_power -> station.charge_power (delayed)
          - vehicle.power -> brake.load
          - charger.power -> brake.supply
          - brake.store_power -> pack.power_demand
          - pack.max_charge_power -> charger.max_charge_power (delayed)
          - pack.max_charge_power -> brake.max_charge_power (delayed)
        """, ("trip.csv", "time [min],power [kW]\n0,120\n20,120\n"));

    [Test]
    public void Overlapping_charges_add_up_to_the_load_of_the_day()
    {
        ScenarioResult run = Swap();

        Assert.That(run.Final("station.charge_time"), Is.EqualTo(24 * 60).Within(1));
        Assert.That(run.Final("station.peak_power"), Is.EqualTo(300e3).Within(1e-3));
        Assert.That(run.Final("station.daily_energy"), Is.EqualTo(12 * 40 * 3.6e6).Within(1));
        Assert.That(run.Final("station.daily_cost"), Is.EqualTo(12 * 40).Within(1e-6));
        Assert.That(run.Final("station.packs_in_use"), Is.EqualTo(2.9).Within(0.002));
        Assert.That(run.Final("station.spare_packs"), Is.EqualTo(3));
    }

    [TestCase("00:00")]
    [TestCase("23:45")]
    public void The_last_pack_of_each_vehicle_waits_for_the_night_price(string time)
    {
        ScenarioResult run = Swap($"night_charging: \"{time}\"");

        Assert.That(run.Final("station.daily_cost"), Is.EqualTo((9 * 40) + (3 * 40 * 0.25)).Within(1e-6));
        Assert.That(run.Final("station.peak_power"), Is.EqualTo(300e3).Within(1e-3));
    }

    [TestCase(1500, (1500 + 600) / 300.0)]
    [TestCase(4200, (3600 / 300.0) + ((4200 - 3600 + 600) / 600.0))]
    public void Spare_packs_follow_both_branches_of_their_equation(double chargeTime, double expected)
    {
        HeadwayBand[] bands = [new(0, 7200, 900, 0), new(7200, 10_800, 300, 0), new(10_800, 20_000, 600, 0)];

        Assert.That(SwapSchedule.SparePacks(bands, chargeTime, 600), Is.EqualTo(expected).Within(1e-12));
    }
}
