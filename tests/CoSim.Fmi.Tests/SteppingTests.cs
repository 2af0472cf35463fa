using CoSim.Scenarios;
using CsCheck;

namespace CoSim.Fmi.Tests;

[TestFixture(2)]
[TestFixture(3)]
public class SteppingTests(int version) : FmuFixture
{
    private readonly MirrorFmu _fmu = new(version);

    [TestCase("", "set, enter initialization, set, get, exit initialization, get, set, step, get, terminate, free")]
    [TestCase("error", "set, enter initialization, set, get, exit initialization, get, set, step, free")]
    [TestCase("fatal", "set, enter initialization, set, get, exit initialization, get, set, step")]
    [TestCase("discard", "set, enter initialization, set, get, exit initialization, get, set, step, terminate, free")]
    public void Only_legal_calls_are_made(string fault, string expected)
    {
        using ScenarioRun run = Lone(_fmu, "log=true", "gain=2", "real_in=1 kW", $"fault={fault}", "time.stop=1");
        run.Simulation.ResultFolder = Folder.Root;

        Assert.That(() => run.Run(), fault.Length == 0 ? Throws.Nothing : Throws.TypeOf<SimulationException>());
        Assert.That(Calls("mirror"), Is.EqualTo($"instantiate, {expected}"));
    }

    [Test]
    public void An_FMU_that_was_never_initialised_is_freed_without_being_terminated()
    {
        (_fmu with { Edit = text => text.Replace("mirror token", "another") }).WriteTo(Folder, "other.fmu");
        using ScenarioRun run = Load(_fmu, "components: { a: { fmu: mirror.fmu, log: true }, b: { fmu: other.fmu } }").Build();
        run.Simulation.ResultFolder = Folder.Root;

        Assert.That(Failure(run), Is.EqualTo("b at t = 0 s: the FMU refused to be instantiated. The FMU says: wrong token"));
        Assert.That(Calls("a"), Is.EqualTo("instantiate, enter initialization, free"));
    }

    [Test]
    public void An_error_comes_with_the_name_the_time_and_the_words_of_the_FMU([Values] bool isolate) => Assert.That(
        Failure(Lone(_fmu, "fault=error", "fault_time=2", $"isolate={isolate}")),
        Is.EqualTo($"mirror at t = 2 s: fmi{version}DoStep returned fmi{version}Error. The FMU says: the solver gave up"));

    [Test]
    public void A_model_that_asks_to_stop_ends_the_run_cleanly([Values] bool isolate)
    {
        using ScenarioRun run = Lone(_fmu, "fault=stop", "fault_time=2", "real_in=1 kW", $"isolate={isolate}");

        Assert.That(History(run, "mirror.integral"), Is.EqualTo(new[] { 0, 1, 2, 2.25 }));
        Assert.That((run.Simulation.Status, run.Simulation.StoppedBy?.Name), Is.EqualTo((RunStatus.Completed, "mirror")));
        Assert.That(run.Simulation.GetFindings().Facts.Single().Value.Si, Is.EqualTo(2.25));
        Assert.That(run.Simulation.Warnings, Is.Empty);
    }

    [TestCase("error", "b at t = 1 s: fmi")]
    [TestCase("nan", "b at t = 1 s: b.integral is not a number")]
    [TestCase("stop", null)]
    public void In_a_row_of_FMUs_the_right_one_is_named(string fault, string? expected)
    {
        using ScenarioRun run = Load(_fmu, $$"""
            components:
              a: { fmu: mirror.fmu }
              b: { fmu: mirror.fmu, parameters: { fault: {{fault}}, fault_time: 1 } }
              c: { fmu: mirror.fmu }
            connections: [a.real_out -> b.real_in, b.integral -> c.real_in]
            record: [c.real_out]
            """).Build();

        if (expected is not null)
            Assert.That(Failure(run), Does.StartWith(expected));
        else
            Assert.That((Finals(run, "c.clock")[0], run.Simulation.StoppedBy?.Name), Is.EqualTo((2, "b")));
    }

    [Test]
    public void Any_other_discarded_step_is_an_error() =>
        Assert.That(Failure(Lone(_fmu, "fault=discard", "fault_time=2")), Does.Contain("discarded the step after reaching 2.25 s"));

    [Test]
    public void An_output_that_is_not_a_number_ends_the_run() =>
        Assert.That(Failure(Lone(_fmu, "fault=nan", "fault_time=3")), Does.Contain("t = 3 s: mirror.integral is not a number"));

    [Test]
    public void Time_does_not_drift_over_many_small_steps()
    {
        using ScenarioRun run = Lone(_fmu, "time.step=0.01", "time.stop=300");

        Assert.That(Finals(run, "mirror.steps", "mirror.clock"), Is.EqualTo(new[] { 30_000, 300 }));
    }

    // The FMU refuses a step that does not join the last one, or that passes the stop time.
    [Test]
    public void Steps_join_up_and_never_pass_the_stop_time([Values] bool canVaryStep)
    {
        Scenario scenario = Load(canVaryStep ? _fmu : _fmu with { Capabilities = "" }, "components: { m: { fmu: mirror.fmu } }");

        Gen.Select(Gen.Int[0, 100_000], Gen.Int[1, 999], Gen.Int[1, 30], Gen.Int[0, 998]).ForAll(
            sample =>
            {
                (int start, int step, int count, int rest) = sample;
                int stop = start + (step * count) + (canVaryStep ? rest % step : 0);
                Scenario timed = scenario.With("time.start", $"{start} ms").With("time.step", $"{step} ms").With("time.stop", $"{stop} ms");
                Assert.That(Finals(timed.Build(), "m.clock")[0], Is.EqualTo(stop / 1000.0).Within(1e-12));
            },
            count: 100);
    }

    [Test]
    public void A_step_without_an_exact_number_of_ticks_reaches_the_FMU_as_it_declared_it()
    {
        using ScenarioRun run = Lone(_fmu with { Capabilities = "", Experiment = "stepSize='0.033333333333333333'" }, "time.stop=10");

        Assert.That(Finals(run, "mirror.steps", "mirror.clock"), Is.EqualTo(new[] { 300, 10 }).Within(1e-12));
    }

    [Test]
    public void Declared_step_sizes_are_checked_up_front()
    {
        MirrorFmu constant = _fmu with { Capabilities = "" }, ownStep = _fmu with { Capabilities = "fixedInternalStepSize='0.5'" };

        Assert.That(
            Refusal(() => Lone(constant, "time.stop=2.5")), Does.Contain("cannot shorten its last step of 1 s; stop at 2 s or 3 s"));
        Assert.That(Refusal(() => Lone(ownStep, "time.step=0.8")), Does.Contain("no multiple of the FMU's fixed step of 0.5 s"));
        Assert.That(Lone(constant, "time.step=2").Warnings.Single().Message, Does.Contain("proposes 1 s"));
        Assert.That(Lone(ownStep, "time.step=2").Warnings, Is.Empty);
    }

    [Test]
    public void A_loop_is_broken_after_an_output_without_feedthrough()
    {
        using ScenarioRun run = Load(_fmu, """
            components: { plant: { fmu: mirror.fmu }, control: { fmu: mirror.fmu } }
            connections: [control.real_out -> plant.real_in, plant.integral -> control.real_in]
            """).Build();

        Assert.That(run.Simulation.Connections.Single(connection => connection.IsDelayed).From.FullName, Is.EqualTo("plant.integral"));
    }

    [TestCase(0.5, 2.0)]
    [TestCase(-1, null)]
    public void An_algebraic_loop_is_iterated_at_the_start_and_named_if_it_does_not_settle(double gain, double? fixedPoint)
    {
        using ScenarioRun run = Load(_fmu, FormattableString.Invariant($$"""
            components: { a: { fmu: mirror.fmu, gain: {{gain}} }, b: { fmu: mirror.fmu } }
            connections: [{ from: a.real_out, to: b.real_in, offset: 1 }, b.real_out -> a.real_in]
            """)).Build();

        double first = History(run, "b.real_out")[0];

        if (fixedPoint is null)
            Assert.That(run.Simulation.Warnings.Single(), Does.Contain("do not settle at b.real_out -> a.real_in"));
        else
            Assert.That(first, Is.EqualTo(fixedPoint).Within(1e-9));
    }

    [TestCase(true, false)]
    [TestCase(true, true)]
    [TestCase(false, false)]
    public void A_restored_state_repeats_the_run(bool canSerialize, bool isolate)
    {
        MirrorFmu fmu = canSerialize ? _fmu.That("canGetAndSetFMUstate").That("canSerializeFMUstate") : _fmu.That("canGetAndSetFMUstate");
        Scenario scenario = Load(fmu, $$"""
            components: { m: { fmu: mirror.fmu, real_in: 1 kW, isolate: {{isolate}} } }
            events: [{ at: 1 s, target: m.gain, override: 5 }]
            """);
        using Simulation first = scenario.Build().Simulation, second = scenario.With("m.isolate", "false").Build().Simulation;
        first.Initialize();
        first.Step();
        byte[] state = first.SaveState();
        first.AdvanceTo(SimTime.FromSeconds(3));
        second.Initialize();

        foreach (Simulation simulation in canSerialize ? [first, second] : new[] { first })
        {
            simulation.RestoreState(state);
            simulation.Step();
            Assert.That((simulation.Probe("m.integral").Value, simulation.Probe("m.real_out").Value), Is.EqualTo((2, 5)));
        }

        if (!canSerialize)
            Assert.That(() => second.RestoreState(state), Throws.Exception.Message.Contains("only in the run that saved it"));
    }

    [Test]
    public void An_FMU_that_cannot_save_its_state_says_so()
    {
        using ScenarioRun run = Lone(_fmu);
        run.Simulation.Initialize();

        Assert.That(run.Simulation.SaveState, Throws.TypeOf<NotSupportedException>().With.Message.Contains("canGetAndSetFMUState"));
    }

    [Test]
    public void A_step_allocates_nothing([Values("", "a.steps -> b.int_in, a.text_out -> b.text_in, a.integral -> b.gain")] string others)
    {
        using ScenarioRun run = Load(_fmu, $$"""
            time: { step: 1 s, stop: 1 h }
            components: { a: { fmu: mirror.fmu, real_in: 1 kW }, b: { fmu: mirror.fmu } }
            connections: [a.integral -> b.real_in, {{others}}]
            record: [b.real_out]
            """).Build();
        run.Simulation.Initialize();
        run.Simulation.AdvanceTo(SimTime.FromSeconds(10));

        long before = GC.GetAllocatedBytesForCurrentThread();
        run.Simulation.AdvanceTo(SimTime.FromSeconds(500));

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    private string Calls(string component) => string.Join(
        ", ", File.ReadLines(Folder.PathOf($"{component}.log"))
            .Where(line => !line.Contains("gave up")).Select(line => line.Split(": ")[1]));
}
