using CoSim.Bench.Cyclers;
using CoSim.Bench.Fitting;
using CoSim.Bench.Validation;
using CoSim.Components.Storage;

namespace CoSim.Bench.Tests;

public class FitTests
{
    // Through the file, so that what is checked is what a user gets.
    private static (FittedCell Fit, CellModel Cell) Fit(FitOptions? options, params CyclerLog[] logs)
    {
        FittedCell fit = CellFitter.Fit(logs, options);
        using var folder = new TempFolder();
        return (fit, CellFile.Read(folder.Write("cell.yaml", CellFileWriter.Write(fit, "a \"cell\": #1")), new InputFiles()));
    }

    private static void AssertRecovers(KnownCell known, CellModel cell)
    {
        double Tau(RcPair pair) => pair.TimeConstant?.At(0.5) ?? (pair.Resistance.At(0.5) * pair.Capacitance!.At(0.5));
        double[] socs = [0.15, 0.5, 0.85];
        Assert.That(cell.Capacity / 3600, Is.EqualTo(known.AmpereHours).Within(0.5).Percent);
        Assert.That(socs.Select(soc => cell.OpenCircuitVoltage.At(soc)), Is.EqualTo(socs.Select(known.Ocv)).Within(0.003));
        Assert.That(socs.Select(soc => cell.SeriesResistance.At(soc)), Is.EqualTo(socs.Select(known.R0)).Within(2).Percent);
        Assert.That(cell.Pairs.Select(pair => pair.Resistance.At(0.5)), Is.EqualTo(known.Pairs.Select(pair => pair.R)).Within(2).Percent);
        Assert.That(cell.Pairs.Select(Tau), Is.EqualTo(known.Pairs.Select(pair => pair.Tau)).Within(2).Percent);
    }

    [TestCase(true)]
    [TestCase(false)]
    public void A_plain_cell_is_recovered_and_gets_no_parts_that_it_lacks(bool withChargePulses)
    {
        var known = new KnownCell();
        (FittedCell fit, CellModel cell) = Fit(null, known.Test(KnownCell.Pulses(withChargePulses)));
        AssertRecovers(known, cell);
        Assert.That(fit.Shape, Is.EqualTo(new ModelShape(IsCapacitor: false) { Pairs = 2, TrustsSlowPairs = true }));
        Assert.That(fit.Undetermined.Any(text => text.StartsWith("r0_charge", StringComparison.Ordinal)), Is.EqualTo(!withChargePulses));
    }

    [Test]
    public void A_large_cell_with_a_slow_pair_is_recovered()
    {
        var known = new KnownCell { AmpereHours = 20, Ocv = soc => 2 + (0.6 * soc), R0 = _ => 0.001, Pairs = [(0.002, 400)] };
        AssertRecovers(known, Fit(null, known.Test(KnownCell.Pulses(rest: 2400), step: 2)).Cell);
    }

    [Test]
    public void Resistance_over_charge_in_each_direction_is_recovered()
    {
        var known = new KnownCell { R0 = soc => 0.03 - (0.012 * soc), ChargeFactor = 1.3 };
        CellModel cell = Fit(null, known.Test(KnownCell.Pulses())).Cell;
        Assert.That(cell.SeriesResistance.At(0.3), Is.EqualTo(known.R0(0.3)).Within(3).Percent);
        Assert.That(cell.ChargeResistance!.At(0.7), Is.EqualTo(1.3 * known.R0(0.7)).Within(3).Percent);
    }

    [Test]
    public void Hysteresis_and_a_sensor_error_are_found_from_files_in_either_order()
    {
        var known = new KnownCell { HalfGap = 0.015 };
        CyclerLog pulses = known.Test(KnownCell.Pulses()), slow = known.Test([(68_400, -0.05), (68_400, 0.05)], 0.03, 60, sensorGain: 1.02);
        (FittedCell fit, CellModel cell) = Fit(null, slow, pulses);
        AssertRecovers(known, cell);
        Assert.That(cell.Hysteresis!.Voltage.At(0.5), Is.EqualTo(0.015).Within(2).Percent);
        Assert.That(fit.Tests[1].InitialSoc, Is.EqualTo(0.03).Within(0.002));
        Assert.That(fit.Tests[1].DischargeCorrection, Is.EqualTo(-0.02).Within(0.002));
        Assert.That(CellFileWriter.Write(CellFitter.Fit([pulses, slow]), ""), Is.EqualTo(CellFileWriter.Write(fit, "")));
    }

    [Test]
    public void Heat_and_its_effect_are_recovered_from_two_temperatures()
    {
        var known = new KnownCell { ActivationEnergy = 25_000, Body = (45, 0.05), Pairs = [(0.015, 40)] };
        CellModel cell = Fit(null, known.Test(KnownCell.Pulses()), known.Test(KnownCell.Pulses(), ambient: 278.15)).Cell;
        AssertRecovers(known, cell);
        Assert.That(
            new[] { cell.Thermal!.ActivationEnergy, cell.Thermal.HeatCapacity, cell.Thermal.Conductance },
            Is.EqualTo(new[] { 25_000, 45, 0.05 }).Within(2).Percent);
    }

    [Test]
    public void A_drive_cycle_alone_gives_a_model_that_predicts_pulses()
    {
        var (known, random) = (new KnownCell(), new SeededRandom(3));
        (double, double)[] drive = [.. Enumerable.Range(0, 500).Select(_ => (2.0 + random.Next(20), (3 * random.NextDouble()) - 0.9))];
        CellModel cell = Fit(null, known.Test(drive)).Cell;
        CyclerLog check = known.Test(KnownCell.Pulses().Take(35), soc: 0.9);
        Assert.That(new Replay(cell, check, StartingSoc.Find(cell, check, [])).Error.Rms, Is.LessThan(0.003));
    }

    [Test]
    public void A_slow_run_alone_gives_the_curve_and_says_that_it_has_no_pulses()
    {
        var known = new KnownCell();
        (FittedCell fit, CellModel cell) = Fit(null, known.Test([(600, 0), (72_000, 0.05)], step: 60));
        Assert.That(cell.Capacity / 3600, Is.EqualTo(3).Within(0.5).Percent);
        Assert.That(cell.OpenCircuitVoltage.At(0.5), Is.EqualTo(known.Ocv(0.5)).Within(0.005));
        Assert.That(cell.OpenCircuitVoltage.Y, Is.Ordered);
        Assert.That(fit.Undetermined, Has.Some.StartsWith("rc:"));
    }

    [Test]
    public void A_partial_test_takes_its_scale_from_the_user_or_says_that_it_lacks_one()
    {
        var known = new KnownCell();
        CyclerLog log = known.Test(KnownCell.Pulses().Take(28), soc: 0.8);
        Assert.That(Fit(null, log).Fit.Undetermined, Has.Some.StartsWith("capacity:"));
        (FittedCell fit, CellModel cell) = Fit(new FitOptions { Capacity = 3 * 3600, InitialSoc = 0.8 }, log);
        Assert.That(cell.OpenCircuitVoltage.At(0.6), Is.EqualTo(known.Ocv(0.6)).Within(0.002));
        Assert.That(fit.Undetermined, Has.Some.StartsWith("ocv: the tests cover 40 % to 80 %"));
    }

    [Test]
    public void An_ultracapacitor_is_known_by_its_straight_line()
    {
        // 3000 F at 2.7 V, tested down to half its voltage.
        var known = new KnownCell { AmpereHours = 2.25, Ocv = soc => 2.7 * soc, R0 = _ => 0.0004, Pairs = [] };
        (FittedCell fit, CellModel cell) = Fit(null, known.Test([(5, 0), (40, 45), (20, 0), (40, -45), (20, 0)], step: 0.1));
        Assert.That((fit.Shape.IsCapacitor, cell.Pairs.Length), Is.EqualTo((true, 0)));
        Assert.That(
            new[] { cell.Capacity / 2.7, cell.OpenCircuitVoltage.At(1), cell.SeriesResistance.At(1) },
            Is.EqualTo(new[] { 3000, 2.7, 0.0004 }).Within(1).Percent);
    }

    [Test]
    public void Fitted_on_its_pulse_and_slow_tests_the_LG_HG2_predicts_its_drive_cycle()
    {
        static CyclerLog Read(string name) => new CyclerFile(Needs.Data($"cellfit/{name}.csv")).Read();
        CellModel cell = Fit(null, Read("549_C20DisCh"), Read("549_HPPC_parsed")).Cell;
        CyclerLog drive = Read("551_US06_parsed");
        Assert.That(cell.Capacity / 3600, Is.EqualTo(2.781).Within(0.001));
        Assert.That(cell.OpenCircuitVoltage.Y, Is.Ordered);
        VoltageError error = new Replay(cell, drive, StartingSoc.Find(cell, drive, [])).Error;
        Assert.That(error.Rows, Is.EqualTo(40_155));
        Assert.That(error.Rms, Is.LessThan(0.020));
    }

    [Test]
    public void A_flat_voltage_or_a_load_at_the_start_is_a_warning()
    {
        var known = new KnownCell { Ocv = soc => 3.28 + (0.04 * soc) };
        var cell = new CellModel(3 * 3600, new Curve([0, 1], [3.28, 3.32]), Curve.Constant(0.02), [], new CellLimits(0, 4, 9, 9));
        CyclerLog log = known.Test([(20, 1)], soc: 0.5);
        List<string> warnings = [];
        StartingSoc.Find(
            cell, log with { Current = [.. log.Current.Select(_ => 3.0)], Voltage = [.. log.Voltage.Select(_ => 3.24)] }, warnings);
        Assert.That(warnings, Has.Count.EqualTo(2).And.Some.Contains("under load").And.Some.Contains("nearly flat"));
    }

    [Test]
    public void A_wrong_sign_is_refused()
    {
        CyclerLog log = new KnownCell().Test(KnownCell.Pulses().Take(21), sensorGain: -1);
        Assert.That(() => CellFitter.Fit([log]), Throws.TypeOf<InputException>().With.Message.Contains("--positive"));
    }
}
