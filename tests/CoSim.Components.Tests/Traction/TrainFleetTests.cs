using CoSim.Components.Traction;

namespace CoSim.Components.Tests.Traction;

public class TrainFleetTests
{
    // 1 m/s^2 up to 20 m/s and down again over 2 km: 120 s. Without losses a trip costs only its auxiliaries.
    private const double Duration = 120, Auxiliaries = 50e3;

    private static Settings Fleet(string from, string to, double headway) => new()
    {
        ["line"] = new Settings { ["stops"] = new[] { 0, 2000 }, ["speed_limit"] = 20 },
        ["vehicle"] = new Settings
        {
            ["mass"] = "100 t",
            ["rotating_mass"] = 0,
            ["max_speed"] = 20,
            ["tractive_effort"] = "100 kN",
            ["deceleration"] = 1,
            ["resistance"] = new Settings { ["a"] = 0 },
            ["efficiency"] = 1,
            ["min_regeneration_speed"] = 0,
            ["auxiliary_power"] = Auxiliaries,
        },
        ["timetable"] = Timetable(from, to, headway),
    };

    private static Settings Timetable(string from, string to, double headway) =>
        new() { ["bands"] = new Settings { ["from"] = from, ["to"] = to, ["headway"] = headway } };

    private static (TrainFleet, SignalHistory) Run(Settings settings, double step, double stop)
    {
        var system = new SystemBuilder();
        TrainFleet fleet = system.Add("fleet", new TrainFleet(settings));
        using Simulation simulation = system.Build(Schedules.Seconds(step, stop));
        var history = new SignalHistory(simulation, fleet.Outputs.Select(output => output.FullName));
        simulation.Run();
        return (fleet, history);
    }

    [Test]
    public void Trains_leave_both_ends_on_their_own_tracks()
    {
        (_, SignalHistory history) = Run(Fleet("0 s", "10 min", 600), 10, 130);

        // The first step: 12.5 m at its middle, and half of 100 t times (10 m/s)^2 in 10 s.
        Assert.That((history["fleet.train_1_position"][1], history["fleet.train_2_position"][1]), Is.EqualTo((12.5, 1987.5)).Within(0.01));
        Assert.That(history["fleet.train_1_power"][1], Is.EqualTo(500e3 + Auxiliaries).Within(0.1).Percent);
        Assert.That(history["fleet.train_2_power"][12], Is.EqualTo(-500e3 + Auxiliaries).Within(0.1).Percent);
        Assert.That((history["fleet.train_1_track"][6], history["fleet.train_2_track"][6]), Is.EqualTo((1.0, 2.0)));
    }

    [TestCase(1)]
    [TestCase(15)]
    [TestCase(700)]
    public void The_places_carry_the_energy_of_every_trip_at_any_step(double step)
    {
        Settings settings = Fleet("1 min", "11 min", 50);
        settings["return_timetable"] = Timetable("2 min", "12 min", 200);
        (TrainFleet fleet, SignalHistory history) = Run(settings, step, 2100);

        double energy = fleet.Outputs
            .Where(output => output.Name.EndsWith("_power", StringComparison.Ordinal) && output.Name != "total_power")
            .Sum(output => history[output.FullName].Skip(1).Sum() * step);
        Assert.That(energy, Is.EqualTo((12 + 3) * Duration * Auxiliaries).Within(0.1).Percent);
        Assert.That(history["fleet.total_power"].Skip(1).Sum() * step, Is.EqualTo(energy).Within(1e-6).Percent);
    }

    [Test]
    public void The_timetable_repeats_daily_and_runs_over_midnight()
    {
        Settings settings = Fleet("23:59", "00:00", 600);
        settings["directions"] = "return";
        (_, SignalHistory history) = Run(settings, 20, 86_400);

        Assert.That(history["fleet.running"].Take(3), Is.All.EqualTo(1), "yesterday's last train");
        Assert.That(history["fleet.running"].Skip(5).SkipLast(3), Is.All.Zero);
        Assert.That(history["fleet.train_1_track"].TakeLast(3), Is.All.EqualTo(2));
    }
}
