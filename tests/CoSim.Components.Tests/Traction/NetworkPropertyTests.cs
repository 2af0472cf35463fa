using CoSim.Components.Storage;
using CoSim.Components.Traction;
using CsCheck;

namespace CoSim.Components.Tests.Traction;

public class NetworkPropertyTests
{
    private static readonly Gen<int> s_seeds = Gen.Int[0, 1_000_000];

    // Conductor currents come from the voltages by Ohm's law, so the voltage law holds round every loop if the current law does.
    [Test]
    public void Currents_balance_at_every_node() => s_seeds.ForAll(
        seed =>
        {
            var snapshot = new Snapshot(seed);
            Dictionary<string, double> line = Networks.Solve(snapshot.ToSettings());
            Dictionary<string, double> voltages = [], inflows = [];
            foreach ((string name, double position, int track) in snapshot.Taps())
            {
                (string node, double voltage) = (snapshot.NodeOf(position, track), line[name + "_voltage"]);
                Assert.That(voltage, Is.EqualTo(voltages.GetValueOrDefault(node, voltage))
                    .And.InRange(snapshot.MinVoltage, snapshot.MaxVoltage));
                double fed = line.GetValueOrDefault(name + "_current")
                    + (line.GetValueOrDefault(name + "_line_power") / voltage * (name[0] == 't' ? -1 : 1));
                (voltages[node], inflows[node]) = (voltage, inflows.GetValueOrDefault(node) + fed);
            }

            double loss = 0;
            foreach ((string from, string to, double resistance) in snapshot.Conductors())
            {
                double current = (voltages[from] - voltages[to]) / resistance;
                (inflows[from], inflows[to], loss) =
                    (inflows[from] - current, inflows[to] + current, loss + (current * current * resistance));
            }

            Assert.That(inflows.Values, Is.All.EqualTo(0).Within(1e-5));
            Assert.That(line["line_loss"], Is.EqualTo(loss).Within(1e-3));
            Assert.That(
                line["traction_power"] + line["unmet_power"] - line["regenerated_power"] - line["rheostat_power"],
                Is.EqualTo(snapshot.Trains.Sum(train => train.Power)).Within(1e-3));
        },
        count: 500);

    [Test]
    public void The_ledger_closes_while_trains_jump_about_and_stores_fill_and_empty() => s_seeds.ForAll(
        seed =>
        {
            using Simulation simulation = Restless(new Snapshot(seed));
            simulation.IsReported = false;
            simulation.Run();

            Ledger ledger = simulation.GetLedger();
            Assert.That(ledger.RelativeResidual, Is.LessThan(1e-8));
            Assert.That(ledger.Junctions.Where(junction => junction.Components.Count > 1)
                .Select(junction => junction.IsClosed), Is.All.True);
        },
        count: 150);

    [Test]
    public void A_restored_run_goes_on_with_the_same_bits() => s_seeds.ForAll(
        seed =>
        {
            using Simulation first = Restless(new Snapshot(seed)), second = Restless(new Snapshot(seed));
            first.Initialize();
            first.AdvanceTo(SimTime.FromSeconds(1000));
            second.Initialize();
            second.RestoreState(first.SaveState());
            first.Run();
            second.Run();

            Assert.That(second.GetLedger().Entries, Is.EqualTo(first.GetLedger().Entries));
        },
        count: 15);

    [Test]
    public void A_step_allocates_nothing()
    {
        using Simulation simulation = Restless(new Snapshot(4));
        simulation.Initialize();
        simulation.AdvanceTo(SimTime.FromSeconds(500));
        long before = GC.GetAllocatedBytesForCurrentThread();
        simulation.AdvanceTo(SimTime.FromSeconds(1900));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void A_solve_that_does_not_converge_names_the_place()
    {
        LineDevice[] devices = [LineDevice.Source(0, LineDevice.AllTracks, 3600, 15), LineDevice.Load(7250, 2, 2000, 20, 5e6, 4000)];
        var flow = new LoadFlow(devices, 2, 0.05e-3) { MostIterations = 1 };

        Assert.That(flow.Solve,
            Throws.TypeOf<SimulationException>().With.Message.Contains("did not converge").And.Message.EndsWith("km 7.25 on track 2"));
    }

    [Test]
    public void A_solve_starts_from_the_last_solution()
    {
        LineDevice[] devices = [LineDevice.Source(0, LineDevice.AllTracks, 3600, 15), LineDevice.Load(7250, 1, 2000, 20, 5e6, 4000)];
        var flow = new LoadFlow(devices, 1, 0.05e-3);
        flow.Solve();
        Assert.That(flow.Iterations, Is.GreaterThan(2));
        flow.Solve();
        Assert.That(flow.Iterations, Is.EqualTo(1));
    }

    [Test]
    public void The_envelope_keeps_the_extremes_as_the_line_grows_both_ways()
    {
        var system = new SystemBuilder();
        system.Add("network", new DcNetwork(Networks.Line([0])));
        system.Add("position", new Source("m", time => time * (time % 2 == 0 ? 100 : -60)));
        system.Add("power", new Source("W", _ => 3e6));
        system.Connect("position.value", "network.train_1_position");
        system.Connect("power.value", "network.train_1_power");
        using Simulation simulation = system.Build(Schedules.Seconds(1, 101));
        var history = new SignalHistory(simulation, ["network.lowest_voltage"]);
        simulation.Run();

        Series lowest = simulation.GetFindings().Figures.Single(figure => figure.Title == "Voltage along the line").Series[1];
        Assert.That((lowest.X[0], lowest.X[^1]), Is.EqualTo((-5.94, 10.0)).Within(0.04));
        Assert.That((lowest.Y[0], lowest.Y[^1]),
            Is.EqualTo((history["network.lowest_voltage"][^2], history["network.lowest_voltage"][^1])));
    }

    /// <summary>200 steps in which trains leap, swing from motoring to braking and come within a millimetre of each other.</summary>
    private static Simulation Restless(Snapshot snapshot)
    {
        var system = new SystemBuilder();
        system.Add("network", new DcNetwork(snapshot.ToSettings(withTrains: false)));
        foreach ((int index, (_, _, double power)) in snapshot.Trains.Index())
        {
            double PositionAt(double time) =>
                snapshot.Trains[(int)((index * time / 70) % snapshot.Trains.Length)].Position + (index * 1e-3);
            system.Add($"position{index}", new Source("m", PositionAt));
            system.Add($"power{index}", new Source("W", time => power * Math.Sin((index + 1) * time) * (time % 30 == 0 ? 0.05 : 2)));
            system.Connect($"position{index}.value", $"network.train_{index + 1}_position");
            system.Connect($"power{index}.value", $"network.train_{index + 1}_power");
        }

        foreach ((int index, (_, _, double rating)) in snapshot.Stores.Index())
        {
            string name = $"store{index}";
            system.Add(name, new EnergyStore(new Settings { ["capacity"] = 25 * rating, ["charge_efficiency"] = 0.9 }));
            system.Connect($"network.{name}_power_demand", $"{name}.power_demand");
            system.Connect($"{name}.max_charge_power", $"network.{name}_max_charge_power", delayed: true);
            system.Connect($"{name}.max_discharge_power", $"network.{name}_max_discharge_power", delayed: true);
        }

        return system.Build(Schedules.Seconds(10, 2000));
    }
}
