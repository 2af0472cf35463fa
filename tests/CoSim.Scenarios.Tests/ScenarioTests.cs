namespace CoSim.Scenarios.Tests;

public class ScenarioTests : ScenarioFolder
{
    [Test]
    public void Metrics_sum_up_the_run()
    {
        Dictionary<string, double> metrics = Run(Load("""
            parameters: { price: 0.2 EUR/kWh }
            time: { start: 10 s, step: 1 s, stop: 14 s }
            components:
              ramp: { type: formula, value: "time * 3600 kW/s" }
            metrics:
              cost: energy * price
              energy: { value: integral(ramp.value), unit: kWh }
              span: { value: max(ramp.value) - min(ramp.value), unit: MW }
              ends: final(ramp.value) / initial(ramp.value)
              high_share: mean(ramp.value > 40 MW)
              price: price
            """));

        Assert.That(metrics.Values, Is.EqualTo(new[] { 9.2, 46, 10.8, 1.3, 0.5, 0.2 }).Within(1e-9));
    }

    [TestCase("load", "50 kW")]
    [TestCase("load", "50000")]
    [TestCase("load", "=strings * 50 kW / 17")]
    [TestCase("load.value", "0.05 MW")]
    [TestCase("time.stop", "1 min")]
    public void An_assignment_reaches_a_parameter_or_a_setting(string name, string value) =>
        Assert.That(Run(Load(Pack).With(name, value))["energy"], Is.EqualTo(100 / 60.0).Within(1e-9));

    [TestCase("50", 1)]
    [TestCase("50000", 0)]
    [TestCase("0", 0)]
    public void A_bare_number_that_looks_like_kilowatts_gets_a_warning(string value, int warnings) =>
        Assert.That(
            Load(Pack).With("load", value).Build().Warnings.Select(warning => warning.Message), Has.Exactly(warnings).Contains("'50 kW'"));

    [TestCase("string", "3", "did you mean 'strings'")]
    [TestCase("pak.series", "3", "did you mean 'pack'")]
    [TestCase("pack.seris", "3", "did you mean 'series'")]
    [TestCase("load", "3 A", "does not convert to kW")]
    [TestCase("pack.cell.rc[4].r", "1", "index from 0 to 0")]
    public void A_wrong_assignment_is_named(string name, string value, string cause) =>
        Assert.That(() => Load(Pack).With(name, value).Build(),
            Throws.TypeOf<InputException>().With.Message.Contains(cause).And.Message.Contains($"--set {name}"));

    [Test]
    public void Included_files_merge_and_keep_their_own_folder()
    {
        int cellStart = Pack.IndexOf("    cell:", StringComparison.Ordinal),
        cellEnd = Pack.IndexOf("connections:", StringComparison.Ordinal);
        Folder.Write("parts/base.yaml", Pack[..cellStart] + "    cell: cells/lto.yaml\n" + Pack[cellEnd..]);
        Folder.Write("parts/cells/lto.yaml", "format: 1\nsource: a datasheet\ncapacity: 20 Ah\nocv: 2.5 V\nr0: 1 Ohm");

        Dictionary<string, double> metrics = Run(Load("""
            include: parts/base.yaml
            parameters: { strings: 10 }
            components:
              meter: { type: integrator, initial: 0 kWh }
            connections: [pack.power -> meter.rate]
            metrics: { metered: { value: final(meter.value), unit: kWh } }
            """).With("pack.cell.r0", "0"));

        Assert.That(metrics["metered"], Is.EqualTo(metrics["energy"]).Within(1e-9));
        Assert.That(metrics["lowest_soc"], Is.EqualTo(0.9 - (1e5 * 120 / (2350 * 2.5 * 72_000))).Within(1e-12));
    }

    [Test]
    public void A_component_that_is_switched_off_reads_as_zero()
    {
        Dictionary<string, double> metrics = Run(Load(Pack).With("pack.enabled", "=strings > 0").With("strings", "0"));

        Assert.That(metrics.Values, Is.All.Zero);
    }

    [Test]
    public void Events_inject_faults() => Assert.That(
        Run(Load(Pack + "events:\n  - { target: pack.power_demand, at: 30 s, until: 1 min, offset: -40 kW }"))["energy"],
        Is.EqualTo(((100 * 120) - (40 * 30)) / 3600.0).Within(1e-9));

    [Test]
    public void A_sum_takes_its_unit_from_its_connections()
    {
        using ScenarioRun run = Load("""
            time: { step: 1 s, stop: 1 s }
            components:
              twice: { type: formula, value: 2 * net.total }
              net: { type: sum, add: [value, heating], subtract: [solar], heating: 2 kW, solar: 500 }
              drive: { type: constant, value: 3 kW }
            connections: ["drive.* -> net.*"]
            record: [twice.value, "*.total"]
            """).Build();
        run.Run();

        Assert.That(run.Recorded.Select(signal => (signal.FullName, signal.Value, signal.Unit.Symbol)),
            Is.EqualTo(new[] { ("twice.value", 9000.0, "W"), ("net.total", 4500.0, "W") }));
    }

    [Test]
    public void Every_mistake_is_listed_once_with_its_line()
    {
        string yaml = Pack.Replace("series:", "seris:").Replace("90 %", "90").Replace("1 mOhm", "1 mV")
            .Replace("pack.power_demand", "pack.power_demnd")
            .Replace("min(pack.soc)", "pack.soc").Replace("unit: kWh", "unit: kW").Replace("record:", "recrod:");

        Assert.That(ProblemsOf(yaml), Is.EqualTo(new[]
        {
            "11: unknown key 'seris' in pack; did you mean 'series'?",
            "13: pack.initial_soc: 90 must be at least 0 and at most 1; did you mean '90 %'?",
            "17: pack.cell.r0: expected a value in Ohm, not 1 mV",
            "20: pack has no variable 'power_demnd'; did you mean 'power_demand'?",
            "21: unknown key 'recrod'; did you mean 'record'?",
            "23: in 'pack.soc': 'pack.soc' changes over the run; "
                + "use one of min, max, mean, integral, initial, final, as in final(pack.soc)",
            "24: energy: a value in J does not convert to kW",
        }));
    }

    [TestCase("type: battery", "type: batery", "10: pack: unknown type 'batery'; did you mean 'battery'?")]
    [TestCase("=strings", "=string", "12: in 'string': unknown parameter 'string'; did you mean 'strings'?")]
    [TestCase("=strings", "=strings / 2", "12: pack.parallel: 8.5 must be a whole number")]
    [TestCase("strings: 17", "strings: =strings", "4: these parameters depend on each other: strings -> strings")]
    [TestCase("load.value ->", "load.value =>", "20: expected a connection")]
    [TestCase("power_demand", "current_demand", "20: load.value is in W, which does not convert to the A of pack.current_demand")]
    [TestCase("[pack.*]", "[pak.*]", "21: record: there is no component 'pak'; did you mean 'pack'?")]
    [TestCase("stop: 2 min", "stop: pack", "6: time.stop: pack has no duration")]
    [TestCase("step: 1 s", "step: 0", "6: time.step: 0 must be at least")]
    [TestCase("step: 1 s, stop: 2 min", "step: 1 us, stop: 1 year", "6: time.step: the run would take more than the limit")]
    [TestCase("[2.0 V, 2.6 V]", "[2.0 V]", "16: pack.cell.ocv: soc has 2 values and voltage has 1")]
    [TestCase("0.5 mOhm", "0,5 mOhm", "18: the comma before '5 mOhm'")]
    [TestCase("format: 1", "format: 2", "1: this version of CoSim reads format 1, not '2'")]
    [TestCase("min(pack.soc)", "min(max(pack.soc))", "23: in 'min(max(pack.soc))': max(...) of one value sums up a run")]
    public void One_mistake_gives_one_message(string right, string wrong, string message) =>
        Assert.That(ProblemsOf(Pack.Replace(right, wrong)), Has.Length.EqualTo(1).And.All.StartWith(message));
}
