using CsCheck;

namespace CoSim.Tests.Algorithm;

public class CouplingTests
{
    [Test]
    public void Two_coupled_lags_converge_at_first_order([Values] CouplingAlgorithm algorithm)
    {
        // x' = y - x and y' = -x - y, each solved exactly for a held input, give x = exp(-t) cos t.
        double ErrorAt(double step)
        {
            var system = new SystemBuilder();
            Block x = system.Add("x", new Block((state, u, h) => u + ((state - u) * Math.Exp(-h)), start: 1));
            Block y = system.Add("y", new Block((state, u, h) => -u + ((state + u) * Math.Exp(-h))));
            system.Connect(x.Out, y.In);
            system.Connect(y.Out, x.In);
            system.Build(Schedules.Seconds(step, 1) with { Algorithm = algorithm }).Run();
            return double.Hypot(x.Out.Value - (Math.Exp(-1) * Math.Cos(1)), y.Out.Value + (Math.Exp(-1) * Math.Sin(1)));
        }

        Assert.That(Math.Log2(ErrorAt(0.002) / ErrorAt(0.001)), Is.EqualTo(1).Within(0.02));
        Assert.That(ErrorAt(0.001), Is.LessThan(1e-3));
    }

    [TestCase(CouplingAlgorithm.GaussSeidel, new double[] { 6, 6, 12, 18, 24 })]
    [TestCase(CouplingAlgorithm.Jacobi, new double[] { 6, 6, 6, 6, 12 })]
    public void A_chain_starts_propagated_and_lags_only_under_Jacobi(CouplingAlgorithm algorithm, double[] expected)
    {
        var system = new SystemBuilder();
        system.Add("last", Block.Gain(3));
        system.Add("middle", Block.Gain(2));
        system.Add("first", new Source("1", time => time + 1));
        system.Connect("middle.y", "last.u");
        system.Connect("first.value", "middle.u");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 4) with { Algorithm = algorithm });
        var history = new SignalHistory(simulation, "last.y");

        simulation.Run();

        Assert.That(history["last.y"], Is.EqualTo(expected));
    }

    [TestCase(false, "plant.y -> control.u")]
    [TestCase(true, "control.y -> plant.u")]
    public void A_loop_is_broken_after_a_state_unless_the_user_chooses(bool chooses, string delayed)
    {
        var system = new SystemBuilder();
        system.Add("plant", new Block((state, u, h) => state + (u * h)));
        system.Add("control", Block.Gain(-1));
        system.Connect("control.y", "plant.u", delayed: chooses);
        system.Connect("plant.y", "control.u");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 1));

        Assert.That(
            simulation.Connections.Where(connection => connection.IsDelayed).Select(c => c.ToString()), Is.EqualTo(new[] { delayed }));
        Assert.That(simulation.Loops, Has.Count.EqualTo(chooses ? 0 : 1));
    }

    [Test]
    public void A_delayed_input_is_observed_as_its_component_saw_it([Values] bool sourceStepsFirst)
    {
        var system = new SystemBuilder();
        foreach (string name in sourceStepsFirst ? new[] { "count", "seen" } : ["seen", "count"])
            system.Add(name, name == "seen" ? Block.Gain(1) : new Block((state, _, _) => state + 1, start: 5));
        system.Connect("count.y", "seen.u", delayed: true);
        using Simulation simulation = system.Build(Schedules.Seconds(1, 3));
        var history = new SignalHistory(simulation, "seen.u", "seen.y");

        simulation.Run();

        Assert.That(history["seen.u"], Is.EqualTo(new[] { 5, 5, 6, 7 }).And.EqualTo(history["seen.y"]));
    }

    [TestCase(0.5, 0)]
    [TestCase(-1, 1)]
    public void An_algebraic_loop_settles_at_the_start_or_is_named(double gain, int warnings)
    {
        var system = new SystemBuilder();
        Block block = system.Add("a", Block.Gain(gain, offset: 1));
        system.Connect("a.y", "a.u");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 1));

        simulation.Initialize();

        Assert.That(simulation.Warnings, Has.Exactly(warnings).Contains("a.y -> a.u"));
        Assert.That(warnings == 1 || Math.Abs(block.Out.Value - 2) < 1e-9);
    }

    [Test]
    public void In_any_graph_only_connections_on_a_loop_are_delayed_and_all_others_run_forward() =>
        Gen.Int[0, 7].Array[2].Array[0, 14].ForAll(edges =>
        {
            var system = new SystemBuilder();
            Junction[] nodes =
                [.. Enumerable.Range(0, 8).Select(index => system.Add($"n{(char)('a' + index)}", new Junction(edges.Length)))];
            foreach ((int index, int[] edge) in edges.Index())
                system.Connect(nodes[edge[0]].Outputs[0], nodes[edge[1]].Inputs[index]);
            using Simulation simulation = system.Build(Schedules.Seconds(1, 1));

            bool Reaches(int from, int to, int seen) => from == to ||
                ((seen >> from) % 2 == 0 && edges.Any(edge => edge[0] == from && Reaches(edge[1], to, seen | (1 << from))));
            List<Component> order = [.. simulation.Components];
            foreach ((Connection connection, int[] edge) in simulation.Connections.Zip(edges))
            {
                Assert.That(connection.IsDelayed
                    ? Reaches(edge[1], edge[0], 0)
                    : order.IndexOf(nodes[edge[0]]) < order.IndexOf(nodes[edge[1]]));
            }
        });

    [Test]
    public void A_slower_component_steps_when_its_interval_ends_and_loses_no_energy()
    {
        var system = new SystemBuilder();
        system.Add("load", new Source("W", time => time));
        system.Add("meter", new Block((total, power, h) => total + (power * h), input: "W", output: "J"), SimTime.FromSeconds(3));
        system.Connect("load.value", "meter.u");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 7));
        var history = new SignalHistory(simulation, "meter.y");

        simulation.Run();

        Assert.That(history["meter.y"], Is.EqualTo(new[] { 0, 0, 0, 3, 3, 3, 15, 21 }).Within(1e-12));
    }

    [Test]
    public void Connections_convert_factor_and_offset()
    {
        var system = new SystemBuilder();
        system.Add("air", new Source("degC", _ => 100));
        Block reader = system.Add("reader", Block.Gain(1, input: "degF"));
        system.Connect("air.value", "reader.u");
        system.Build(Schedules.Seconds(1, 1)).Run();

        Assert.That(reader.Out.Value, Is.EqualTo(212).Within(1e-9));
    }

    [Test]
    public void All_wiring_mistakes_are_reported_together()
    {
        var system = new SystemBuilder();
        system.Add("load", new Source("W", _ => 1));
        system.Add("meter", Block.Gain(1, input: "A"), SimTime.FromSeconds(1.5));
        system.Connect("load.value", "meter.u");
        system.Connect("load.value", "meter.u");
        system.Connect("laod.value", "meter.y");

        string message = Assert.Throws<InputException>(() => system.Build(Schedules.Seconds(1, 1))).Message;

        Assert.That(message, Does.Contain("does not convert").And.Contain("fed by load.value already").And.Contain("did you mean 'load'")
            .And.Contain("meter.y is an output").And.Contain("not a whole multiple"));
    }

    private sealed class Junction : Component
    {
        public Junction(int inputs)
        {
            AddOutput("y", "1", "");
            for (int index = 0; index < inputs; index++)
                AddInput($"u{(char)('a' + index)}", "1", "");
        }

        protected override void Step(in StepInterval step)
        {
        }
    }
}
