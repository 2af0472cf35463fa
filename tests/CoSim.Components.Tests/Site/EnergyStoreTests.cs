using CoSim.Components.Storage;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class EnergyStoreTests
{
    [Test]
    public void Without_losses_the_charge_is_the_integral_of_voltage_times_current()
    {
        var store = new EnergyStore(new Settings { ["capacity"] = "200 kWh", ["nominal_voltage"] = "1 kV", ["initial_soc"] = "50 %" });

        Assert.That(
            new Rig(store).Drive("current_demand", _ => -100).Run(900, 1800)["soc"],
            Is.EqualTo(new[] { 0.625, 0.75 }).Within(1e-12));
    }

    [Test]
    public void A_full_cycle_of_a_worn_store_returns_the_round_trip_efficiency()
    {
        Rig store = new Rig(new EnergyStore(new Settings
        {
            ["capacity"] = "120 kWh",
            ["state_of_health"] = "75 %",
            ["initial_soc"] = 0,
            ["charge_efficiency"] = 0.9,
            ["discharge_efficiency"] = 0.8,
        })).Drive("power_demand", t => t < 3600 ? -1e6 : 1e6).Run(3600, 7200);

        Assert.That(store["power"], Is.EqualTo(new[] { -100e3, 72e3 }).Within(1e-6));
        Assert.That(store["throughput"][^1], Is.EqualTo(90 * 3.6e6).Within(1e-3));
    }

    [Test]
    public void Self_discharge_is_exponential()
    {
        Rig store = new Rig(new EnergyStore(new Settings { ["capacity"] = "1 kWh", ["self_discharge"] = "10 %/h" })).Run(600, 36_000);

        Assert.That(store["soc"][^1], Is.EqualTo(Math.Exp(-1)).Within(1e-12));
    }

    [Test]
    public void Any_demand_keeps_the_limits_the_promise_and_the_ledger() =>
        Gen.Select(Gen.Double[-900, 900].Array[30], Gen.OneOfConst(0, 5e3, 1e5), Gen.Double[0.2, 0.9]).ForAll(sample =>
        {
            (double[] demands, double capacity, double soc) = sample;
            Rig store = new Rig(new EnergyStore(new Settings
            {
                ["capacity"] = capacity,
                ["initial_soc"] = soc,
                ["min_soc"] = 0.2,
                ["max_soc"] = 0.9,
                ["rated_power"] = 700,
                ["rated_charge_power"] = 400,
                ["charge_efficiency"] = 0.93,
                ["discharge_efficiency"] = 0.9,
            })).Drive("power_demand", t => demands[(int)(t / 10)]).Run(10, 300);

            double[] power = store["power"], most = store["max_discharge_power"], least = store["max_charge_power"];
            Assert.That(store["soc"], Is.All.InRange(0.2 - 1e-12, 0.9 + 1e-12));
            Assert.That(power, Is.All.InRange(-400, 700));
            Assert.That(power.Skip(1), Is.EqualTo(demands.Skip(1).Select((demand, row) => Math.Clamp(demand, -least[row], most[row]))));
            Assert.That(power.Zip(store["unmet_power"], (given, unmet) => given + unmet), Is.EqualTo(demands).Within(1e-9));
            Assert.That(store.Simulation.GetLedger().RelativeResidual, Is.LessThan(1e-9));
        }, count: 60);
}
