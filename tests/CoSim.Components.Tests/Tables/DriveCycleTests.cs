using CoSim.Components.Tables;
using CoSim.Scenarios.Tables;
using CsCheck;

namespace CoSim.Components.Tests.Tables;

public class DriveCycleTests
{
    // 200 m in 30 s.
    private const string Trip = "time [s],speed [km/h],grade [%]\n5,0,0\n15,36,2\n25,36,2\n35,0,0\n";

    private static SignalHistory Drive(Settings settings, double step, double stop)
    {
        using var folder = new TempFolder();
        settings["file"] = folder.Write("trip.csv", Trip);
        var system = new SystemBuilder();
        var cycle = new DriveCyclePlayer(settings);
        system.Add("c", cycle);
        using Simulation simulation = system.Build(Schedules.Seconds(step, stop));
        var history = new SignalHistory(simulation, cycle.Outputs.Select(output => output.FullName));
        simulation.Run();
        return history;
    }

    [Test]
    public void Trips_alternate_with_layovers_and_then_stop()
    {
        SignalHistory history = Drive(new Settings { ["repeat"] = 2, ["layover"] = "20 s" }, 10, 110);
        Assert.That(history["c.speed"], Is.EqualTo(new[] { 0, 10, 10, 0, 0, 0, 10, 10, 0, 0, 0, 0 }).Within(1e-12));
        Assert.That(history["c.mean_speed"], Is.EqualTo(new[] { 0, 5, 10, 5, 0, 0, 5, 10, 5, 0, 0, 0 }).Within(1e-12));
        Assert.That(history["c.at_terminal"], Is.EqualTo(new[] { 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 1, 1 }));
        Assert.That(history["c.trips"], Is.EqualTo(new[] { 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2 }));
        Assert.That(history["c.grade"].Take(4), Is.EqualTo(new[] { 0, 0.01, 0.02, 0.01 }).Within(1e-12));
    }

    [Test]
    public void Only_whole_trips_are_driven_until_a_time() =>
        Assert.That(Drive(new Settings { ["until"] = "129 s", ["layover"] = "20 s" }, 1, 200)["c.trips"][^1], Is.EqualTo(2));

    [Test]
    public void The_distance_is_exact_at_any_step_and_layover() => Gen.Select(Gen.Double[0.2, 90], Gen.Int[0, 3]).ForAll(
        sample =>
        {
            SignalHistory history = Drive(new Settings { ["repeat"] = 4, ["layover"] = 7 * sample.Item2 }, sample.Item1, 210);
            double integral = Enumerable.Range(1, history.Times.Count - 1)
                .Sum(row => history["c.mean_speed"][row] * (history.Times[row] - history.Times[row - 1]));
            Assert.That(new[] { integral, history["c.distance"][^1], 200 * history["c.trips"][^1] }, Is.All.EqualTo(800).Within(1e-5));
        },
        count: 40);

    [TestCase("time [s],speed\n0,0\n1,30\n", "'speed' has no unit")]
    [TestCase("time [s],speed [mph],grade\n0,0,0\n1,30,2\n", "'grade' has no unit")]
    [TestCase("time [s],speed [mph]\n0,0\n1,-3\n", "c:3: '-3'")]
    [TestCase("time [s],power [kW]\n0,0\n1,3\n", "no column is known as the speed")]
    public void Nothing_is_guessed(string text, string message) => Assert.That(
        () => DriveCycle.From(Table.Parse(text, "c"), TableHints.None), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase("bcdc.csv", 1740, 10_874, 58.26)]
    [TestCase("nycc.txt", 598, 1898, 44.58)]
    [TestCase("udds.csv", 1369, 11_990, 91.25)]
    [TestCase("converted/CYC_MANHATTAN.csv", 1089, 3324, 40.72)]
    [TestCase("converted/CYC_NewYorkBus.csv", 600, 989, 49.57)]
    public void Public_cycles_have_their_known_figures(string file, double seconds, double metres, double topKilometresPerHour)
    {
        DriveCycle cycle = DriveCycle.Read(Needs.Data($"cycles/{file}"));
        Assert.That(cycle.Duration, Is.EqualTo(seconds));
        Assert.That(cycle.Distance, Is.EqualTo(metres).Within(0.5));
        Assert.That(3.6 * cycle.Speed.Max(), Is.EqualTo(topKilometresPerHour).Within(0.005));
    }
}
