using CoSim.Hil.Safety;
using CsCheck;

namespace CoSim.Hil.Tests;

public class CyclerTests
{
    [Test]
    public void A_stand_in_matches_the_model_that_it_replaces([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile, Input = "power_demand", Load = "200 W + 400 W * sin(time / 10 s)" };
        rig.Time = "step: 1 s, stop: 2 min";
        Outcome pure = rig.Run(isSwapped: false), bench = rig.Run();

        Assert.That(bench.Failure, Is.Null);
        Assert.That(bench["voltage"], Is.EqualTo(pure["voltage"]).Within(0.1).Percent);
        Assert.That(bench["power"].Skip(2), Is.EqualTo(pure["power"].Skip(2)).Within(0.01 * 600));
        Assert.That(0.6 - bench["soc"][^1], Is.EqualTo(0.6 - pure["soc"][^1]).Within(0.5).Percent);
        Assert.That(bench.Simulation.GetLedger().RelativeResidual, Is.LessThan(1e-9));
    }

    [Test]
    public void A_smaller_module_runs_at_the_same_c_rate()
    {
        // 6 Ah of pack against 2 x 1 Ah under test: a third of the current, and a fifth of the voltage.
        using var rig = new Rig { UnderTest = "capacity: 1 Ah, initial_soc: 60 %, series: 2, parallel: 2", Load = "6 A" };
        rig.Time = "step: 1 s, stop: 1 min";
        rig.Limits = "min_voltage: 5.6 V, max_voltage: 8.4 V, max_charge_current: 4 A, max_discharge_current: 20 A";
        Outcome outcome = rig.Run();

        double cellVoltage = 3 + (1.2 * (0.6 - (1 / 60.0))) - (3 * 0.02) - (3 * 0.01 * (1 - Math.Exp(-3)));
        Assert.That(rig.Measurements[^1], Is.EqualTo(new[] { 60, 2 * cellVoltage, 2 }).Within(1e-5));
        Assert.That(outcome["voltage"][^1], Is.EqualTo(10 * cellVoltage).Within(1e-4));
        Assert.That(outcome["current"][^1], Is.EqualTo(6).Within(1e-9));
        Assert.That(outcome["soc"][^1], Is.EqualTo(0.6 - (1 / 60.0)).Within(1e-9));
    }

    [Test]
    public void Charge_is_counted_from_the_measured_current_when_the_demand_is_clipped()
    {
        using var rig = new Rig { Load = "-30 A" };
        Outcome outcome = rig.Run();

        Assert.That(outcome["current"][^1], Is.EqualTo(-2 * 3.98).Within(1e-9));
        Assert.That(outcome["soc"][^1], Is.EqualTo(outcome.Device!.StandIn!.Supply.Soc).Within(1e-9));
        Assert.That(outcome["unmet_power"][^1], Is.EqualTo((-30 + (2 * 3.98)) * outcome["voltage"][^1]).Within(1e-6));
        Assert.That(outcome["max_charge_power"][^2], Is.EqualTo(-outcome["power"][^1]).Within(0.1).Percent);
        Assert.That(outcome.Simulation.Warnings.Single(), Does.Contain("current limits held the demand back for 20 s"));
    }

    [Test]
    public void Any_demand_stays_within_the_limits_and_the_ramp([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        using var rig = new Rig { Device = profile };
        rig.Limits += ", ramp: 8 A/s";
        var file = Benches.BenchFile.Load(rig.WriteBench());
        Gen.OneOf(Gen.Double[-30, 30], Gen.OneOfConst(0, 1e300, -1e300, double.Epsilon)).Array[8].ForAll(currents =>
        {
            using var bench = new TamperedBench(file);
            List<(double Time, double Current)> set = [(0, 0)];
            bench.Delivered += () =>
            {
                StandIns.SupplyRegisters held = bench.Device.Supply.Registers;
                if (bench.Device.Supply.IsOn && held.DischargeCurrent - held.ChargeCurrent is var current && current != set[^1].Current)
                    set.Add((bench.Device.Now, current));
            };
            Assert.That(bench.Run(currents), Is.Null);
            Assert.That(set.Select(point => point.Current), Has.All.InRange(-3.98, 19.9));

            // Stairs of at most 50 ms, of which a reversal may hold one back.
            Assert.That(set.Zip(set.Skip(1), (from, to) => Math.Abs(to.Current - from.Current)), Has.All.AtMost(0.40001));
            Assert.That(
                set.Zip(set.Skip(8), (from, to) => Math.Abs(to.Current - from.Current) - (8 * (to.Time - from.Time))), Has.All.AtMost(0.8));
        }, count: 10);
    }

    [Test]
    public void The_current_tapers_at_a_voltage_limit_without_a_trip(
        [ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile, [Values(-8, 40)] int amperes)
    {
        // The cell has twice the resistance that the model expects, and the meter is noisy.
        using var rig = new Rig { Device = profile, Load = Invariant($"{amperes} A"), Time = "step: 1 s, stop: 90 s" };
        rig.Limits = "min_voltage: 3.2 V, max_voltage: 3.9 V, max_charge_current: 4 A, max_discharge_current: 20 A";
        rig.StandIn = $"cell: {Rig.Cell.Replace("20 mOhm", "40 mOhm")}, noise: {{ voltage: 0.5 mV, current: 2 mA }}";
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.Null);
        Assert.That(outcome["voltage"][^1], Is.EqualTo(amperes > 0 ? 32.07 : 38.93).Within(0.03));
        Assert.That(outcome["current"][^1] / amperes, Is.InRange(0.1, 0.9));
    }

    [Test]
    public void The_scenarios_own_limits_hold_on_the_bench_too()
    {
        using var rig = new Rig { Load = "30 A", Time = "step: 1 s, stop: 1 min" };
        rig.Pack = rig.Pack.Replace("r0:", "max_discharge_current: 9 A, r0:") + ", min_soc: 57 %";
        Outcome outcome = rig.Run();

        Assert.That(outcome["current"].Max(), Is.EqualTo(18).Within(1e-9));
        Assert.That(outcome["soc"].Min(), Is.EqualTo(0.57).Within(1e-5));
        Assert.That(outcome["max_discharge_power"][^1], Is.Zero.Within(0.01));
    }

    [Test]
    public void Noise_has_its_size_and_resolution_and_is_the_same_every_time()
    {
        using var rig = new Rig { Load = "0 A", Time = "step: 1 s, stop: 10 min" };
        rig.StandIn = "noise: { voltage: 2 mV }, resolution: { voltage: 0.5 mV }";
        rig.Run();
        double[] errors = [.. rig.Measurements.Select(row => row[1] - 3.72)];
        string[][] first = rig.Exchanges;
        rig.Run();

        Assert.That(Math.Sqrt(errors.Average(error => error * error)), Is.EqualTo(0.002).Within(5).Percent);
        Assert.That(errors.Max(error => Math.Abs(Math.IEEERemainder(error, 0.0005))), Is.LessThan(1e-9));
        Assert.That(rig.Exchanges.SelectMany(row => row).SequenceEqual(first.SelectMany(row => row)));
        rig.StandIn += ", seed: 2";
        rig.Run();
        Assert.That(rig.Measurements.Select(row => row[1] - 3.72).SequenceEqual(errors), Is.False);
    }

    [Test]
    public void The_shadow_shows_the_error_of_the_model()
    {
        // 5 mOhm more in the cell than in the model, at 5 A.
        using var rig = new Rig { MoreKeys = "shadow: true", StandIn = $"cell: {Rig.Cell.Replace("20 mOhm", "25 mOhm")}" };
        rig.Time = "step: 1 s, stop: 20 min";
        Outcome outcome = rig.Run();

        Assert.That(outcome.Fact("pack.shadow_rmse"), Is.EqualTo(0.025).Within(1e-4));
        Assert.That(outcome["shadow_voltage"][^1] - outcome["voltage"][^1], Is.EqualTo(0.25).Within(1e-4));
        Series error = outcome.Simulation.GetFindings().Figures[1].Series.Single();
        Assert.That(error.Y.Count, Is.InRange(2000, 4000), "4800 readings are thinned");
        Assert.That(error.Y[^1], Is.EqualTo(25).Within(0.01));

        rig.MoreKeys = $"shadow: {rig.Folder.Write("fitted.yaml", Rig.Cell.Replace("20 mOhm", "25 mOhm"))}";
        Assert.That(rig.Run().Fact("pack.shadow_max_error"), Is.LessThan(1e-6));
    }

    [Test]
    public void A_charger_gives_the_replaced_ones_power_over_any_link(
        [Values("itech-it6000c", "ea-psb", "cosim-json")] string profile, [Values("serial", "tcp", "mqtt")] string wire)
    {
        if (wire == "serial")
            Needs.Linux();
        using var rig = new Rig { Device = profile, Link = $"{{ {wire}: standin }}", UnderTest = "", MoreKeys = "scale: { current: 10 }" };
        (rig.Pack, rig.Input, rig.Load) =
            ("type: charger, power: 100 kW, efficiency: 80 %", "power_demand", "if(time < 3 s, 60 kW, 150 kW)");
        (rig.Limits, rig.Time) =
            ("min_voltage: 300 V, max_voltage: 500 V, max_charge_current: 30 A, max_discharge_current: 0 A", "step: 1 s, stop: 6 s");
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.Null);
        Assert.That(new[] { outcome["power"][2], outcome["power"][^1], outcome["grid_power"][^1] }, Is.EqualTo(new[] { 60e3, 100e3, 125e3 })
            .Within(0.01).Percent);
        Assert.That(outcome["unmet_power"][^1], Is.EqualTo(50e3).Within(0.1).Percent);
        Assert.That(rig.Measurements[^1][1] * rig.Measurements[^1][2], Is.EqualTo(-10e3).Within(0.01).Percent);
    }

    [Test]
    public void A_store_without_cells_takes_its_scale_from_the_bench_file()
    {
        using var rig = new Rig { Pack = "type: energy_store, capacity: 1 kWh", Input = "power_demand", Load = "1 kW" };
        Assert.That(() => rig.Build(), Throws.TypeOf<InputException>().With.Message.Contain("pack has no cell counts"));

        rig.MoreKeys = "scale: { voltage: 20, current: 5 }";
        Assert.That(rig.Run()["power"][^1], Is.EqualTo(1000).Within(0.1));
        Assert.That(rig.Measurements[^1][1] * rig.Measurements[^1][2], Is.EqualTo(10).Within(0.01));
    }

    [Test]
    public void The_governor_never_leaves_the_clamps_whatever_it_has_read()
    {
        var limits = new Limits(2.8, 4.2, 4, 20);
        Gen<Devices.Reading> readings =
            Gen.Select(Gen.Double[-1, 6], Gen.Double[-50, 50], (volts, amperes) => new Devices.Reading(0, volts, amperes, true));
        Gen.Select(readings.Array[1, 6], Gen.Double[-1e6, 1e6], Gen.Bool).ForAll(run =>
        {
            var governor = new Governor(limits, Envelope.Unbounded);
            Array.ForEach(run.Item1, reading => governor.Observe(reading));
            double setpoint = Governor.Approach(0, governor.CurrentFor(new Demand(run.Item2, run.Item3)), 100, governor.Range(0, 1));
            Assert.That(setpoint, Is.InRange(-3.98, 19.9));
            Assert.That(setpoint * run.Item2, Is.AtLeast(0), "it never reverses a demand");
        }, count: 2000);
    }
}
