using CoSim.Components.Storage;
using CsCheck;

namespace CoSim.Components.Tests.Storage;

public class BatteryTests
{
    private static Settings Cell(Settings? ocv = null) => new()
    {
        ["capacity"] = "20 Ah",
        ["ocv"] = ocv ?? new Settings { ["soc"] = new[] { 0, 1 }, ["voltage"] = new[] { "2.0 V", "2.6 V" } },
        ["r0"] = "1 mOhm",
        ["rc"] = new[] { new Settings { ["r"] = "0.5 mOhm", ["c"] = "40000 F" } },
    };

    private static (Simulation, SignalHistory) Run(Component store, string input, Func<double, double> demand, double step, double stop)
    {
        var system = new SystemBuilder();
        system.Add("load", new Source(input == "power_demand" ? "W" : "A", demand));
        system.Add("pack", store);
        system.Connect("load.value", $"pack.{input}");
        Simulation simulation = system.Build(Schedules.Seconds(step, stop));
        var history = new SignalHistory(simulation, store.Outputs.Select(output => output.FullName).Append("load.value"));
        simulation.Run();
        return (simulation, history);
    }

    [TestCase(0.1)]
    [TestCase(30)]
    public void Constant_current_follows_the_closed_form_at_any_step(double step)
    {
        var pack = new Battery(new Settings { ["series"] = 10, ["parallel"] = 2, ["initial_soc"] = "90 %", ["cell"] = Cell() });
        (_, SignalHistory history) = Run(pack, "current_demand", _ => 80, step, 300);

        double[] expected = [.. history.Times.Skip(1).Select(t =>
            10 * (2 + (0.6 * (0.9 - (40 * t / 72000))) - 0.04 - (0.02 * (1 - Math.Exp(-t / 20)))))];
        Assert.That(history["pack.voltage"].Skip(1), Is.EqualTo(expected).Within(1e-9));
    }

    [Test]
    public void Constant_power_draws_the_smaller_root_of_the_quadratic()
    {
        var cell = new Settings { ["capacity"] = "100 Ah", ["ocv"] = "4 V", ["r0"] = "10 mOhm" };
        (_, SignalHistory history) = Run(new Battery(new Settings { ["cell"] = cell }), "power_demand", t => t < 1 ? 300 : 1000, 1, 2);

        Assert.That(history["pack.current"], Is.EqualTo(new[] { 0, 100, 200 }).Within(1e-9));
        Assert.That(history["pack.unmet_power"], Is.EqualTo(new[] { 0, 0, 600 }).Within(1e-9), "U^2 / 4R is 400 W");
    }

    [Test]
    public void An_ultracapacitor_at_constant_power_follows_the_square_root_law()
    {
        var cell = new Settings { ["capacitance"] = "3000 F", ["rated_voltage"] = "2.7 V", ["r0"] = 0 };
        (_, SignalHistory history) = Run(new Ultracapacitor(new Settings { ["cell"] = cell }), "power_demand", _ => 100, 5, 100);

        Assert.That(
            history["pack.voltage"], Is.EqualTo(history.Times.Select(t => Math.Sqrt((2.7 * 2.7) - (200 * t / 3000)))).Within(1e-10));
    }

    [Test]
    public void An_empty_ultracapacitor_charges_on_a_ramp_above_its_resistive_drop()
    {
        var cell = new Settings { ["capacitance"] = "3000 F", ["rated_voltage"] = "2.7 V", ["r0"] = "0.3 mOhm" };
        var empty = new Ultracapacitor(new Settings { ["initial_soc"] = 0, ["cell"] = cell });
        (_, SignalHistory history) = Run(empty, "current_demand", _ => -100, 1, 60);

        Assert.That(history["pack.voltage"].Skip(1), Is.EqualTo(history.Times.Skip(1).Select(t => (t / 30) + 0.03)).Within(1e-10));
    }

    [Test]
    public void Any_demand_keeps_every_limit_and_the_ledger() =>
        Gen.Select(Gen.Double[-800, 800].Array[40], Gen.OneOfConst(0.5, 60, 3600), Gen.Double[0.1, 0.95]).ForAll(sample =>
        {
            (double[] demands, double step, double soc) = sample;
            Settings cell =
                Cell(new Settings { ["soc"] = new[] { 0, 0.15, 0.2, 0.8, 1 }, ["voltage"] = new[] { 1.6, 2.1, 2.15, 2.4, 2.75 } });
            (cell["min_voltage"], cell["max_voltage"], cell["max_discharge_current"], cell["max_charge_current"]) = (1.8, 2.7, 200, 120);
            var pack = new Battery(new Settings { ["initial_soc"] = soc, ["min_soc"] = 0.1, ["max_soc"] = 0.95, ["cell"] = cell });
            (Simulation simulation, SignalHistory history) =
                Run(pack, "power_demand", t => demands[(int)(t / step)] / Math.Max(1, step / 100), step, 40 * step);

            Assert.That(history["pack.soc"], Is.All.InRange(0.1, 0.95));
            Assert.That(history["pack.voltage"], Is.All.InRange(1.8 - 1e-9, 2.7 + 1e-9));
            Assert.That(history["pack.current"], Is.All.InRange(-120 - 1e-9, 200 + 1e-9));
            Assert.That(simulation.GetLedger().RelativeResidual, Is.LessThan(1e-9));
            for (int row = 1; row <= 40; row++)
            {
                double demand = history["load.value"][row];
                double promised =
                    Math.Clamp(demand, -history["pack.max_charge_power"][row - 1], history["pack.max_discharge_power"][row - 1]);
                Assert.That(history["pack.power"][row], Is.EqualTo(promised).Within(1e-6));
                Assert.That(history["pack.unmet_power"][row], Is.EqualTo(demand - promised).Within(1e-6));
            }
        });
}
