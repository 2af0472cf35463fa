using CoSim.Components.Ageing;
using CoSim.Components.Hybrid;
using CoSim.Components.Vehicles;

namespace CoSim.Components.Tests.Road;

public class MachineTests
{
    // Slow, the engine is at its best but gives half the power.
    private const string TwoSpeeds = """
        speed [rpm],torque [Nm],efficiency [%]
        1000,100,20
        1000,500,40
        2000,100,10
        2000,500,30
        """;

    private static Rig Running(Settings engine, double power, double seconds = 1) =>
        new Rig().Add("engine", new Engine(engine)).Drive("engine.power_demand", "W", _ => power).Run(seconds, seconds);

    [Test]
    public void A_map_interpolates_in_speed_and_torque_and_mirrors_for_braking()
    {
        using var folder = new TempFolder();
        EfficiencyMap map = EfficiencyMapReader.Read(folder.Write("map.csv", TwoSpeeds));
        const double Speed = 1500 * Math.PI / 30;

        Assert.That(map.Efficiency(Speed, 0.45), Is.EqualTo(0.25).Within(1e-12), "45 % of the power is 300 Nm here");
        Assert.That(map.Efficiency(Speed, -0.45), Is.EqualTo(0.25).Within(1e-12));
        Assert.That(new[] { map.MostLoad(Speed), map.MostLoad(2 * Speed) }, Is.EqualTo(new[] { 0.75, 0 }).Within(1e-12));
    }

    [Test]
    public void A_vehicle_takes_its_efficiency_from_the_map_in_both_directions()
    {
        using var folder = new TempFolder();
        string map = folder.Write("m.csv", "Speed (rad/s);Torque;Efficiency\n0;-1;0,6\n0;0;0,6\n0;1;1\n40;-1;0,6\n40;0;0,6\n40;1;1\n");
        RoadVehicle bus = RoadVehicleTests.Vehicle(
            ("motor", new Settings { ["power"] = "400 kW", ["map"] = map }), ("gear_ratio", 1), ("wheel_radius", 0.5),
            ("max_charge_power", "30 kW"));
        Rig rig = new Rig().Add("bus", bus).Drive("bus.speed", "m/s", time => time == 1 ? 10.5 : 9.5).Run(3);

        Assert.That(rig["bus.power"].Skip(2), Is.EqualTo(new[] { 100e3 / 0.8, -30e3 }).Within(1e-3));
        Assert.That(rig["bus.brake_power"][^1], Is.EqualTo(50e3).Within(1e-3));
    }

    [TestCase("speed [rpm],torque,efficiency\n1000,1,30\n1000,2,35\n2000,1,30\n2000,2,35", ":2: the efficiency must lie between 0 and 1")]
    [TestCase(
        "speed [rpm],torque,efficiency\n1000,1,0.3\n1000,1,0.3\n2000,1,0.3\n2000,2,0.3", ":3: this speed and torque are listed twice")]
    [TestCase("speed [rpm],torque,efficiency\n1000,1,0.3\n1001,2,0.3\n2000,1,0.3", "several torques")]
    [TestCase("speed,torque,efficiency\n1000,1,0.3\n1000,2,0.3", "has no unit")]
    public void A_wrong_map_is_explained(string text, string message)
    {
        using var folder = new TempFolder();
        Assert.That(
            () => EfficiencyMapReader.Read(folder.Write("map.csv", text)), Throws.TypeOf<InputException>().With.Message.Contains(message));
    }

    [TestCase(100e3, 50e3, 0.40)]
    [TestCase(200e3, 100e3, 0.40)]
    [TestCase(100e3, 100e3, 0.30)]
    public void An_engine_of_any_size_runs_at_the_speed_that_burns_least(double rating, double power, double efficiency)
    {
        using var folder = new TempFolder();
        Rig rig = Running(new Settings { ["power"] = rating, ["map"] = folder.Write("map.csv", TwoSpeeds) }, power);

        Assert.That(power / (rig["engine.fuel"][^1] * 35.8e9), Is.EqualTo(efficiency).Within(1e-6));
        Assert.That(rig.Residual, Is.LessThan(1e-12));
    }

    [Test]
    public void Specific_consumption_reads_as_an_efficiency()
    {
        using var folder = new TempFolder();
        string path =
            folder.Write("map.csv", "speed [rpm],torque [Nm],BSFC [g/kWh]\n1000,1,200\n1000,2,200\n2000,1,200\n2000,2,200\n2000,3,\n");

        Assert.That(EfficiencyMapReader.Read(path).Efficiency(150, 0.5), Is.EqualTo(3.6 / (0.2 * 42.7)).Within(1e-9));
    }

    [Test]
    public void Engine_life_is_the_median_life_over_activity_and_load_factor()
    {
        var engine =
            new Settings { ["power"] = "100 kW", ["generator"] = new Settings { ["efficiency"] = 0.9 }, ["median_life"] = "4667 h" };
        Rig rig = Running(engine, 9e3, 4992 * 3600);

        Assert.That(rig["engine.shaft_power"][^1], Is.EqualTo(10e3).Within(1e-3));
        Assert.That(1 / rig["engine.damage"][^1], Is.EqualTo(4667 / (4992 * 0.1)).Within(1e-6));
    }

    [TestCase(true, 30e3, 0)]
    [TestCase(false, 0, -30e3)]
    public void A_converter_loses_both_ways_and_keeps_within_the_store(bool hasResistor, double burnt, double refused)
    {
        var converter = new Converter(new Settings
        {
            ["efficiency"] = 0.8,
            ["brake_resistor"] = hasResistor,
            ["max_discharge_power"] = "50 kW",
            ["max_charge_power"] = "16 kW",
        });
        double[] demands = [8e3, 60e3, -10e3, -50e3];
        Rig rig = new Rig().Add("link", converter).Drive("link.power_demand", "W", time => demands[(int)time]).Run(4);

        Assert.That(rig["link.store_power"], Is.EqualTo(new[] { 0, 10e3, 50e3, -8e3, -16e3 }).Within(1e-9));
        Assert.That(rig["link.unmet_power"], Is.EqualTo(new[] { 0, 0, 20e3, 0, refused }).Within(1e-9));
        Assert.That(rig["link.resistor_power"][^1], Is.EqualTo(burnt).Within(1e-9));
    }

    [Test]
    public void Throughput_wear_of_a_full_discharge_follows_the_integral_of_the_severity()
    {
        var wear = new ThroughputAgeing(new Settings
        {
            ["capacity"] = "10 Ah",
            ["cycle_life"] = 1000,
            ["calendar_life"] = "100 h",
            ["time_in_use"] = "50 %",
            ["current"] = "200 A",
        });
        Rig rig = new Rig().Add("wear", wear).Drive("wear.soc", "1", time => 1 - (time / 180)).Run(180.1, 0.1);

        double expected = (1 + (0.0025 * 20 * 20)) / 2.35 / 2000;
        Assert.That(rig["wear.cycle_damage"][^1], Is.EqualTo(expected).Within(0.01).Percent);
        Assert.That(rig["wear.damage"][^1] - rig["wear.cycle_damage"][^1], Is.EqualTo(180.1 / (50 * 3600)).Within(1e-12));
    }
}
