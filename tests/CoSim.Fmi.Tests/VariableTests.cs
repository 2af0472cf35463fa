using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

[TestFixture(2)]
[TestFixture(3)]
public class VariableTests(int version) : FmuFixture
{
    private readonly MirrorFmu _fmu = new(version);

    [Test]
    public void Every_scalar_type_passes_through_a_chain([Values] bool isolate)
    {
        using ScenarioRun run = Load(_fmu, $$"""
            components:
              a: { fmu: mirror.fmu, real_in: 3 kW, int_in: -7, flag_in: true, parameters: { gear_in: high, text_in: "grüß, 100 %s" } }
              b: { fmu: mirror.fmu, isolate: {{isolate}} }
            connections: [a.real_out -> b.real_in, a.int_out -> b.int_in, a.flag_out -> b.flag_in,
              a.gear_out -> b.gear_in, a.text_out -> b.text_in]
            """).Build();

        Assert.That(
            Finals(run, "b.real_out", "b.int_out", "b.flag_out", "b.gear_out", "b.integral"), Is.EqualTo(new[] { 3, -7, 1, 5, 12 }));
        Assert.That(run.Simulation.Probe("b.text_out").Text, Is.EqualTo("grüß, 100 %s"));
    }

    [Test]
    public void Parameters_are_converted_by_factor_and_offset()
    {
        using ScenarioRun run = Lone(_fmu, "arm.length=2.5 m", "temperature=300 K");

        Assert.That(Finals(run, "mirror.length_out", "mirror.temperature_out"), Is.EqualTo(new[] { 2500, 26.85 }).Within(1e-9));
    }

    [Test]
    public void A_bare_number_is_SI_and_earns_a_warning_where_that_matters()
    {
        using ScenarioRun run = Lone(_fmu, "arm.length=2", "gain=2");

        Assert.That(run.Warnings.Single().Message, Does.Contain("this is 2000 millimetre"));
        Assert.That(Finals(run, "mirror.length_out"), Is.EqualTo(new[] { 2000 }));
    }

    [Test]
    public void Connections_convert_units_and_refuse_other_dimensions()
    {
        const string Components =
            "components: { load: { type: constant, value: 1500 W }, m: { fmu: mirror.fmu }, n: { fmu: mirror.fmu } }\n";
        using ScenarioRun run = Load(_fmu, Components + "connections: [load.value -> m.real_in]").Build();

        Assert.That(Finals(run, "m.real_out"), Is.EqualTo(new[] { 1.5 }));
        Assert.That(
            Refusal(() => Load(_fmu, Components + "connections: [m.length_out -> n.real_in]").Build()),
            Does.Contain("millimetre, which does not convert to the kW"));
    }

    [TestCase("gian=2", "no variable 'gian'; did you mean 'gain'?")]
    [TestCase("gain=11", "above the FMU's maximum of 10")]
    [TestCase("arm.length=3 kg", "expected a value in millimetre")]
    [TestCase("real_out=1", "calculates this itself")]
    [TestCase("int_in=1.5", "must be a whole number")]
    [TestCase("int_in=3000000000", "does not fit")]
    [TestCase("flag_in=perhaps", "expected true or false")]
    [TestCase("gear_in=hihg", "did you mean 'high'?")]
    [TestCase("gear_in=2", "no item of the enumeration")]
    [TestCase("gain=[1, 2]", "expected one value, not 2")]
    public void A_wrong_start_value_is_refused_before_any_binary_is_loaded(string assignment, string expected)
    {
        MirrorFmu unloadable = _fmu with { Repack = entries => entries[$"{_fmu.BinaryFolder}/mirror.so"] = [0] };

        Assert.That(Refusal(() => Lone(unloadable, assignment)), Does.Contain(expected));
    }

    [Test]
    public void Every_way_to_give_a_start_value_has_the_same_result()
    {
        const string Plain = "components: { m: { fmu: mirror.fmu, real_in: 2 kW } }";
        Scenario[] ways =
        [
            Load(_fmu, Plain).With("m.gain", "3").With("m.arm.length", "1 m"),
            Load(_fmu, Plain).With("m.parameters.gain", "3").With("m.parameters.arm.length", "1 m"),
            Load(_fmu, "components: { m: { fmu: mirror.fmu, parameters: { real_in: 2 kW, gain: 3, arm: { length: 1 m } } } }"),
            Load(_fmu, "components: { m: { fmu: mirror.fmu, real_in: 2 kW, gain: =1 + 2, parameters: { arm.length: =50 cm * 2 } } }"),
        ];

        foreach (Scenario way in ways)
        {
            Assert.That(History(way.Build(), "m.real_out"), Is.All.EqualTo(6));
            Assert.That(History(way.Build(), "m.length_out"), Is.All.EqualTo(1000));
        }
    }

    [Test]
    public void A_tunable_parameter_follows_events_and_is_set_only_when_it_moves()
    {
        Scenario scenario = Load(_fmu, """
            components: { m: { fmu: mirror.fmu, real_in: 1 kW, parameters: { gain: 2 } } }
            events: [{ at: 1 s, until: 3 s, target: m.gain, override: 5 }]
            """);

        Assert.That(History(scenario.Build(), "m.real_out"), Is.EqualTo(new[] { 2, 2, 5, 5, 2 }));
        List<double> sets = History(scenario.Build(), "m.gain_sets");
        Assert.That(sets.Select(count => count - sets[0]), Is.EqualTo(new[] { 0, 0, 1, 1, 2 }));
    }

    [Test]
    public void Aliases_are_accepted_wherever_a_name_is()
    {
        using ScenarioRun run = Load(_fmu, """
            components: { a: { fmu: mirror.fmu, parameters: { demand: 2 kW } }, b: { fmu: mirror.fmu } }
            connections: [a.supply -> b.demand]
            record: [b.supply]
            metrics: { last: { value: final(b.supply), unit: kW } }
            """).Build();

        Assert.That(run.Run().Single().Value.Value, Is.EqualTo(2));
        Assert.That(run.Recorded.Single().Value, Is.EqualTo(2));
    }

    [Test]
    public void Two_writers_to_one_alias_set_are_refused()
    {
        const string Yaml = """
            components: { a: { fmu: mirror.fmu }, b: { fmu: mirror.fmu } }
            connections: [a.real_out -> b.real_in, a.integral -> b.demand]
            """;
        MirrorFmu twoInputs =
            new(2) { Edit = text => text.Replace("'demand' valueReference='1'", "'demand' valueReference='1' causality='input'") };

        Assert.That(Refusal(() => Load(_fmu, Yaml).Build()), Does.Contain("is fed by a.real_out already"));
        Assert.That(Refusal(() => Lone(_fmu, "real_in=1 kW", "demand=2 kW")), Does.Contain("two names of one variable"));
        Assert.That(Refusal(() => Load(twoInputs, Yaml).Build()), Does.Contain("'real_in' and 'demand' are names of one variable"));
    }

    [Test]
    public void Only_outputs_are_recorded_unless_more_is_named()
    {
        using ScenarioRun run = Lone(_fmu);

        Assert.That(run.Recorded.Select(signal => signal.Name), Does.Contain("real_out").And.Not.Contain("steps").And.Not.Contain("gain"));
        Assert.That(Finals(run, "mirror.steps", "mirror.arm.length"), Is.EqualTo(new[] { 4, 100 }));
    }

    [Test]
    public void A_wildcard_connects_outputs_and_no_local_variables()
    {
        using ScenarioRun run = Load(_fmu, """
            components: { a: { fmu: mirror.fmu }, b: { fmu: mirror.fmu, ports: { real_out: real_in, steps: int_in } } }
            connections: [a.* -> b.*]
            """).Build();

        Assert.That(run.Simulation.Connections.Select(connection => connection.From.Name), Is.EqualTo(new[] { "real_out" }));
    }

    [Test]
    public void An_undefined_unit_is_a_warning()
    {
        using ScenarioRun run = Lone(_fmu with { Edit = text => text.Replace("unit='degC'", "unit='furlong'") });

        Assert.That(run.Warnings.Single().Message, Does.Contain("the unit 'furlong' is not defined"));
        Assert.That(Finals(run, "mirror.temperature_out"), Is.EqualTo(new[] { 20 }));
    }

    [Test]
    public void A_signal_that_an_integer_cannot_hold_ends_the_run()
    {
        using ScenarioRun run =
            Load(_fmu, "components: { m: { fmu: mirror.fmu } }\nevents: [{ at: 2 s, target: m.int_in, override: 1e10 }]").Build();

        Assert.That(Failure(run), Does.StartWith("m at t = 2 s: int_in = 10000000000 does not fit"));
    }

    [Test]
    public void Ports_can_be_renamed_even_to_a_name_that_is_taken()
    {
        using ScenarioRun run =
            Load(_fmu, "components: { m: { fmu: mirror.fmu, ports: { ask: demand, integral: real_out }, ask: 2 kW } }").Build();

        Assert.That(Finals(run, "m.integral", "m.real_out", "m.integral_fmu"), Is.EqualTo(new[] { 2, 2, 8 }));
        Assert.That(
            Refusal(() => Load(_fmu, "components: { m: { fmu: mirror.fmu, ports: { ask: real_inn } } }").Build()),
            Does.Contain("no variable 'real_inn'; did you mean 'real_in'?"));
    }
}
