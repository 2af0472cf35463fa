using CoSim.Components.Tests.Rail;

namespace CoSim.Components.Tests.Charging;

public class ChargingWindowTests
{
    // 100 F at 600 V of 1000 V, docked from 10 s to 70 s.
    private static ScenarioResult Charge(string window, string charger, string demand = "") => InlineScenario.Run($$"""
        time: { step: 0.1 s, stop: 80 s }
        components:
          stop: { type: constant, value: 0 }
          window: { type: charging_window, {{window}} }
          charger: { type: charger, {{charger}} }
          pack: { type: ultracapacitor, initial_soc: 60 %, cell: { capacitance: 100 F, rated_voltage: 1000 V, r0: 0 } }
        events: [{ target: stop.value, at: 10 s, until: 70 s, override: 1 }]
        connections:
          - stop.value -> window.docked
          - window.connected -> charger.connected
          - { from: charger.power, to: pack.power_demand, gain: -1 }
          - pack.soc -> window.soc (delayed)
          - pack.voltage -> window.voltage (delayed)
          - pack.voltage -> charger.voltage (delayed)
          {{demand}}
        """);

    [Test]
    public void The_planned_current_is_constant_and_fills_the_store_just_in_time()
    {
        ScenarioResult run =
            Charge("available_time: 20 s, capacity: 100000 C", "power: 5 MW", "- window.power_demand -> charger.power_demand");

        Assert.That(run["pack.current"].Where(current => current != 0), Has.Exactly(200).Items.And.All.EqualTo(-2000).Within(1).Percent);
        Assert.That(run["charger.power"].Max(), Is.EqualTo(100 * 1000 * (1000 - 600) / 20.0).Within(1).Percent, "C U (U - U0) / t");
        Assert.That(run.Final("window.shortfall"), Is.LessThan(1e-5));
    }

    [TestCase("0 s", 0.3)]
    [TestCase("20 s", 0.2)]
    [TestCase("50 s", 0.05)]
    public void The_shortfall_is_what_the_time_did_not_allow(string time, double expected) => Assert.That(
        Charge($"available_time: {time}, target_soc: 90 %", "current: 500 A").Final("window.shortfall"), Is.EqualTo(expected).Within(1e-3));

    [Test]
    public void Leaving_ends_the_charge_before_the_available_time_does()
    {
        ScenarioResult run = Charge("available_time: 10 min", "current: 500 A");

        Assert.That(run.Final("window.shortfall"), Is.EqualTo(0.1).Within(1e-3));
        Assert.That(run.Final("window.longest_charge"), Is.EqualTo(60).Within(1e-6));
    }
}
