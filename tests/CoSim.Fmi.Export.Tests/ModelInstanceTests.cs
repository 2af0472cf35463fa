using CoSim.Components;
using CoSim.Fmi.Export.Runtime;
using CoSim.Scenarios;
using CsCheck;

namespace CoSim.Fmi.Export.Tests;

[SetCulture("tr-TR")]
public class ModelInstanceTests
{
    private const VariableKind Real = VariableKind.Real;

    [TestCase("scenarios/electric-bus/scenario.yaml", "passengers", 70)]
    [TestCase("scenarios/railway/scenario.yaml", "position", 40_000)]
    public void A_scenario_gives_the_bits_of_a_run_also_in_another_instance_that_took_over_its_state(string path, string name, double value)
    {
        using var fmu = new Exported(path);
        using ScenarioRun run = Scenario.Load(Repository.PathOf(path), BuiltInComponents.CreateCatalogue()).With(name, $"{value}").Build();
        run.Simulation.Initialize();
        using ModelInstance first = fmu.Start((name, value)), second = fmu.Start();

        ModelInstance instance = first;
        for (int step = 0; step < 200; step++)
        {
            if (step == 101)
                (instance = second).Restore(Snapshot.Deserialize(first.Save().Serialize(fmu.Token), fmu.Token, fmu.Variables.Count));
            instance.Step(instance.Time.Seconds, 45);
            run.Simulation.AdvanceTo(instance.Time);
            Assert.That(fmu.Outputs(instance), Is.EqualTo(run.Recorded.Select(signal => signal.Value)));
        }
    }

    [Test]
    public void Any_communication_steps_drain_the_charge_that_the_closed_form_gives()
    {
        using var fmu = new Exported(Exported.Pack, "pack");
        Gen.Double[0.01, 5].Array[1, 20].ForAll(
            sizes =>
            {
                using ModelInstance instance = fmu.Start(("power_demand", 1000), ("strings", 2));
                double time = 0;
                foreach (double size in sizes)
                {
                    instance.Step(time, size);
                    time += size;
                }

                Assert.That(instance.Time.Seconds, Is.EqualTo(time).Within(1e-3));
                Assert.That(instance.GetNumber(fmu["soc"], Real), Is.EqualTo(0.8 - (10 * instance.Time.Seconds / 7200)).Within(1e-9));
            },
            count: 30);
    }

    [Test]
    public void Summed_steps_stay_on_the_grid_and_end_on_the_stop_time()
    {
        var schedule = new RunSchedule(SimTime.FromSeconds(0.01), SimTime.FromSeconds(10_000));
        SimTime now = SimTime.Zero;
        double summed = 0;
        for (int step = 0; step < 1_000_000; step++, summed += 0.01)
            now = CommunicationStep.End(schedule, now, summed, 0.01) is var end && end - now == schedule.Step ? end : default;
        Assert.That((summed == 10_000, now), Is.EqualTo((false, schedule.Stop)));
    }

    [Test]
    public void A_store_follows_whichever_demand_the_importer_moves_and_refuses_both()
    {
        using var fmu = new Exported(Exported.Pack, "pack");
        using ModelInstance instance = fmu.Start(("power_demand", 0), ("current_demand", 0));
        instance.Step(0, 1);
        instance.Set(fmu["power_demand"], Real, 0);
        instance.Set(fmu["current_demand"], Real, 3);
        Assert.That(() => instance.Set(fmu["power_demand"], Real, 50), Throws.TypeOf<InputException>().With.Message.Contains("not both"));
        instance.Step(1, 1);
        Assert.That(instance.GetNumber(fmu["current"], Real), Is.EqualTo(3));
    }

    [Test]
    public void Outputs_follow_parameters_during_initialization_and_reset_returns_to_the_start_values()
    {
        using var fmu = new Exported(Exported.Pack);
        using var instance = new ModelInstance(fmu.Resources, _ => { });
        instance.EnterInitialization();
        Assert.That(instance.GetNumber(fmu["pack.soc"], Real), Is.EqualTo(0.8));
        instance.Set(fmu["charge"], Real, 0.5);
        instance.Set(fmu["strings"], Real, 3);
        Assert.That((instance.GetNumber(fmu["pack.soc"], Real), instance.GetNumber(fmu["capacity"], Real)), Is.EqualTo((0.5, 10_800)));

        // With no stop time it runs on past the scenario's.
        instance.ExitInitialization();
        instance.Step(0, 500);
        instance.Reset();
        Assert.That((instance.Time, instance.GetNumber(fmu["pack.soc"], Real)), Is.EqualTo((SimTime.Zero, 0.8)));
    }

    [Test]
    public void A_saved_state_brings_back_inputs_and_recovers_from_a_failure()
    {
        using var fmu = new Exported("""
            time: { step: 1 s, stop: 9 s }
            components: { tank: { type: integrator, initial: 0 J }, pole: { type: formula, value: 1 / (tank.value - 5 J) } }
            """);
        using ModelInstance instance = fmu.Start(("tank.rate", 2));
        instance.Step(0, 2);
        Snapshot saved = instance.Save();
        instance.Set(fmu["tank.rate"], Real, 1);
        Assert.That(() => instance.Step(2, 1), Throws.TypeOf<SimulationException>().With.Message.Contains("pole"));
        Assert.That(() => instance.Step(2, 1), Throws.InvalidOperationException.With.Message.Contains("after an error"));

        instance.Restore(saved);
        instance.Step(2, 1);
        Assert.That(instance.GetNumber(fmu["tank.value"], Real), Is.EqualTo(6));
    }

    [Test]
    public void A_damaged_state_is_refused()
    {
        using var fmu = new Exported(Exported.Pack);
        using ModelInstance instance = fmu.Start();
        byte[] bytes = instance.Save().Serialize(fmu.Token);
        Assert.That(() => Snapshot.Deserialize(bytes, "another", fmu.Variables.Count), Throws.TypeOf<InvalidDataException>());
        Gen.Select(Gen.Int[0, bytes.Length - 1], Gen.Byte[1, 255], Gen.Bool).ForAll(change =>
        {
            byte[] damaged = [.. bytes];
            damaged[change.Item1] ^= change.Item2;
            Assert.That(
                () => Snapshot.Deserialize(change.Item3 ? damaged : bytes.AsSpan(0, change.Item1), fmu.Token, fmu.Variables.Count),
                Throws.TypeOf<InvalidDataException>());
        });
    }

    [Test]
    public void A_step_allocates_nothing()
    {
        using var fmu = new Exported(Exported.Pack, "pack");
        using ModelInstance instance = fmu.Start(("power_demand", 1));
        (uint demand, uint soc) = (fmu["power_demand"], fmu["soc"]);
        long before = 0;
        for (int step = 0; step < 100; step++)
        {
            before = step == 10 ? GC.GetAllocatedBytesForCurrentThread() : before;
            instance.Set(demand, Real, step);
            instance.Step(step, 1);
            instance.GetNumber(soc, Real);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
