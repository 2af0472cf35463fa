using CoSim.Components.Storage;
using CsCheck;

namespace CoSim.Components.Tests.Storage;

public class CellDetailTests
{
    private static Settings Cell(params (string Key, object Value)[] more)
    {
        var cell = new Settings { ["capacity"] = "10 Ah", ["ocv"] = "3.6 V", ["r0"] = "10 mOhm" };
        foreach ((string key, object value) in more)
            cell[key] = value;
        return cell;
    }

    private static Settings Everything() => Cell(
        ("ocv", new Settings { ["soc"] = new[] { 0, 0.1, 1 }, ["voltage"] = new[] { 3, 3.4, 4.1 } }),
        ("r0_charge", "14 mOhm"), ("rc_saturation", "50 mV"), ("min_voltage", "3 V"), ("max_voltage", "4.2 V"),
        ("rc", new[] { new Settings { ["r"] = "8 mOhm", ["r_charge"] = "5 mOhm", ["tau"] = "20 s" } }),
        ("hysteresis", new Settings { ["voltage"] = "20 mV" }),
        ("thermal", new Settings { ["heat_capacity"] = 2000, ["conductance"] = 2, ["activation_energy"] = "30 kJ/mol" }));

    private static (Simulation Simulation, SignalHistory History) Build(
        Settings pack, Func<double, double> demand, double step, double stop, string input = "current_demand")
    {
        var system = new SystemBuilder();
        var battery = new Battery(pack);
        system.Add("load", new Source(input == "power_demand" ? "W" : "A", demand));
        system.Add("pack", battery);
        system.Connect("load.value", $"pack.{input}");
        Simulation simulation = system.Build(Schedules.Seconds(step, stop));
        return (simulation, new SignalHistory(simulation, battery.Outputs.Select(output => output.FullName)));
    }

    private static SignalHistory Run(Settings cell, Func<double, double> current, double step, double stop, Settings? pack = null)
    {
        pack ??= new Settings();
        (pack["cell"], pack["initial_soc"]) = (cell, 0.5);
        (Simulation simulation, SignalHistory history) = Build(pack, current, step, stop);
        simulation.Run();
        return history;
    }

    [Test]
    public void Each_direction_has_its_own_resistances()
    {
        Settings pair = new() { ["r"] = "2 mOhm", ["r_charge"] = "4 mOhm", ["tau"] = "1 s" };
        SignalHistory history = Run(Cell(("r0_charge", "30 mOhm"), ("rc", new[] { pair })), t => t < 50 ? 10 : -10, 50, 100);
        Assert.That(history["pack.voltage"], Is.EqualTo(new[] { 3.6, 3.48, 3.94 }).Within(1e-12));
    }

    [Test]
    public void A_saturating_pair_follows_the_inverse_hyperbolic_sine()
    {
        Settings cell = Cell(("rc_saturation", "50 mV"), ("rc", new[] { new Settings { ["r"] = "20 mOhm", ["c"] = "1000 F" } }));
        SignalHistory history = Run(cell, _ => 10, 5, 400);
        double[] expected = [.. history.Times.Skip(1).Select(t => 3.5 - (0.05 * Math.Asinh(4 * (1 - Math.Exp(-t / 20)))))];
        Assert.That(history["pack.voltage"].Skip(1), Is.EqualTo(expected).Within(1e-12));
        Assert.That(history["pack.power"][^1], Is.EqualTo(10 * expected[^1]).Within(1e-6));
    }

    [Test]
    public void Hysteresis_reaches_its_branch_stays_at_rest_and_closes_a_small_loop()
    {
        // Each step moves 2.5 % of the charge, a quarter of the way between the branches.
        double[] amperes = [1, 1, 1, 0, -1, 1];
        Settings cell = Cell(("r0", 0), ("hysteresis", new Settings { ["voltage"] = "20 mV", ["soc_span"] = "10 %" }));
        SignalHistory history = Run(cell, t => amperes[(int)(t / 900)], 900, 5400);
        Assert.That(history["pack.voltage"], Is.EqualTo(new[] { 3.6, 3.59, 3.58, 3.58, 3.58, 3.59, 3.58 }).Within(1e-12));
    }

    [Test]
    public void Constant_losses_warm_the_cell_exponentially()
    {
        Settings cell = Cell(("thermal", new Settings { ["heat_capacity"] = "50 J/K", ["conductance"] = "0.1 W/K" }));
        SignalHistory history = Run(cell, _ => 10, 100, 1500, new Settings { ["ambient_temperature"] = "10 degC" });
        Assert.That(history["pack.temperature"], Is.EqualTo(history.Times.Select(t => 293.15 - (10 * Math.Exp(-t / 500)))).Within(1e-9));
    }

    [Test]
    public void Resistance_rises_in_the_cold_by_the_law_of_Arrhenius()
    {
        Settings cell = Cell(("thermal", new Settings { ["activation_energy"] = "20 kJ/mol" }));
        SignalHistory history = Run(cell, _ => 10, 1, 1, new Settings { ["ambient_temperature"] = "0 degC" });
        Assert.That(history["pack.voltage"][1], Is.EqualTo(3.6 - (0.1 * 2.0926)).Within(1e-5));
    }

    [Test]
    public void Degrees_without_a_unit_are_refused() => Assert.That(
        () => Run(Cell(("thermal", new Settings())), _ => 1, 1, 1, new Settings { ["ambient_temperature"] = 25 }),
        Throws.Exception.Message.Contains("25 degC"));

    [Test]
    public void A_pair_needs_a_capacitance_or_a_time_constant() => Assert.That(
        () => Run(Cell(("rc", new[] { new Settings { ["r"] = 1 } })), _ => 1, 1, 1),
        Throws.TypeOf<InputException>().With.Message.Contains("'tau'"));

    [Test]
    public void With_every_detail_limits_hold_and_the_ledger_closes() =>
        Gen.Select(Gen.Double[-300, 300].Array[20], Gen.Double[0, 1]).ForAll(
        sample =>
        {
            var pack = new Settings { ["cell"] = Everything(), ["initial_soc"] = sample.Item2 };
            (Simulation simulation, SignalHistory history) = Build(pack, t => sample.Item1[(int)(t / 30)], 2, 600, "power_demand");
            simulation.Run();
            Assert.That(history["pack.voltage"].Where((_, row) => history["pack.current"][row] != 0), Is.All.InRange(3 - 1e-9, 4.2 + 1e-9));
            Assert.That(
                history["pack.power"].Zip(history["pack.unmet_power"], (given, unmet) => given + unmet).Skip(1),
                Is.EqualTo(history.Times.SkipLast(1).Select(t => sample.Item1[(int)(t / 30)])).Within(1e-6));
            Assert.That(simulation.GetLedger().RelativeResidual, Is.LessThan(1e-9));
        },
        count: 30);

    [Test]
    public void With_every_detail_a_restored_run_continues_bit_for_bit()
    {
        (Simulation simulation, SignalHistory history) =
            Build(new Settings { ["cell"] = Everything() }, t => 10 + (20 * Math.Sin(t)), 1, 99);
        simulation.Initialize();
        double Continue()
        {
            for (int step = 0; step < 20; step++)
                simulation.Step();
            return history["pack.voltage"][^1];
        }

        Continue();
        byte[] state = simulation.SaveState();
        double first = Continue();
        simulation.RestoreState(state);
        Assert.That(Continue(), Is.EqualTo(first));
    }
}
