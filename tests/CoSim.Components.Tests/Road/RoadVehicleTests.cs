using CoSim.Components.Vehicles;
using CsCheck;

namespace CoSim.Components.Tests.Road;

public class RoadVehicleTests
{
    private const double Gravity = 9.80665;

    /// <summary>A vehicle of 10 t without any loss, changed by the given keys.</summary>
    internal static RoadVehicle Vehicle(params (string Key, object Value)[] changes)
    {
        var settings = new Settings
        {
            ["mass"] = "10 t",
            ["rotating_mass"] = 0,
            ["rolling_resistance"] = 0,
            ["frontal_area"] = "8 m2",
            ["drag_coefficient"] = 0,
            ["drivetrain_efficiency"] = 1,
            ["motor"] = Motor("1 MW"),
        };
        foreach ((string key, object value) in changes)
            settings[key] = value;
        return new RoadVehicle(settings);
    }

    private static Settings Motor(string power, double efficiency = 1) => new() { ["power"] = power, ["efficiency"] = efficiency };

    // The source gives the speed for the end of each step of 1 s; the vehicle starts at the first one.
    private static Rig Following(RoadVehicle vehicle, Func<double, double> speedAt) =>
        new Rig().Add("bus", vehicle).Drive("bus.speed", "m/s", speedAt);

    [Test]
    public void Cruising_uphill_takes_the_textbook_power()
    {
        RoadVehicle bus = Vehicle(
            ("pack_mass", "1 t"), ("passengers", 50), ("passenger_mass", 70), ("rolling_resistance", 0.008), ("rolling_per_speed", 1e-4),
            ("drag_coefficient", 0.65), ("grade", "5 %"), ("drivetrain_efficiency", 0.95), ("motor", Motor("1 MW", 0.9)),
            ("auxiliary_power", "8 kW"));
        Rig rig = Following(bus, _ => 10).Run(10);

        double angle = Math.Atan(0.05);
        double force = (14_500 * Gravity * ((0.009 * Math.Cos(angle)) + Math.Sin(angle))) + (0.5 * 1.2 * 0.65 * 8 * 100);
        Assert.That(rig["bus.power"][^1], Is.EqualTo((force * 10 / (0.95 * 0.9)) + 8000).Within(1e-6));
        Assert.That(rig["bus.distance"][^1], Is.EqualTo(100));
    }

    [Test]
    public void Speeding_up_takes_the_kinetic_energy_of_body_and_wheels_and_the_exact_drag()
    {
        Rig rig = Following(Vehicle(("rotating_mass", "10 %"), ("drag_coefficient", 0.5)), time => time).Run(11);

        Assert.That(rig["bus.power"].Sum(), Is.EqualTo((0.5 * 11_000 * 100) + (2.4 * 10_000 / 4)).Within(1e-6));
    }

    [Test]
    public void Friction_takes_the_braking_that_motor_or_pack_cannot()
    {
        static (double, double) Braking(params (string, object)[] changes)
        {
            Rig rig = Following(Vehicle(changes), time => 11 - (2 * time)).Run(2);
            return (rig["bus.power"][^1], rig["bus.brake_power"][^1]);
        }

        Assert.That(Braking(("motor", Motor("1 MW", 0.9))), Is.EqualTo((-180e3, 0.0)).Within(1e-6));
        Assert.That(Braking(("motor", Motor("150 kW", 0.9))), Is.EqualTo((-135e3, 50e3)).Within(1e-6));
        Assert.That(Braking(("max_charge_power", "40 kW"), ("auxiliary_power", "10 kW")), Is.EqualTo((-40e3, 150e3)).Within(1e-6));
        Assert.That(Braking(("regen_share", "60 %")), Is.EqualTo((-120e3, 80e3)).Within(1e-6));
        Assert.That(Braking(("regen_min_speed", "40 km/h")), Is.EqualTo((0.0, 200e3)).Within(1e-6));
    }

    [TestCase("motor")]
    [TestCase("supply")]
    public void Short_of_power_the_speed_rises_with_the_root_of_time_and_the_shortfall_is_reported(string weak)
    {
        RoadVehicle bus = weak == "motor" ? Vehicle(("motor", Motor("50 kW"))) : Vehicle(("max_discharge_power", "50 kW"));
        Rig rig = Following(bus, time => 4 * time).Run(11);

        Assert.That(rig["bus.actual_speed"][^1], Is.EqualTo(Math.Sqrt(2 * 50e3 * 10 / 10e3)).Within(1e-8));
        Assert.That(rig["bus.unmet_power"].Sum(), Is.EqualTo((0.5 * 10e3 * 40 * 40) - 500e3).Within(1e-3));
    }

    [Test]
    public void The_torque_limit_sets_the_acceleration()
    {
        var motor = new Settings { ["power"] = "1 MW", ["torque"] = "500 Nm" };
        Rig rig = Following(Vehicle(("motor", motor), ("gear_ratio", 10), ("wheel_radius", 0.5)), time => 4 * time).Run(6);

        Assert.That(rig["bus.actual_speed"][^1], Is.EqualTo(5).Within(1e-8));
    }

    [Test]
    public void Without_supply_it_rolls_uphill_as_far_as_its_speed_carries_it()
    {
        Rig rig = Following(Vehicle(("max_discharge_power", 0), ("grade", 0.1), ("auxiliary_power", 500)), _ => 10).Run(30);

        Assert.That(rig["bus.distance"][^1], Is.EqualTo(50 / (Gravity * Math.Sin(Math.Atan(0.1)))).Within(1e-6));
        Assert.That(rig["bus.power"], Is.All.Zero);
        Assert.That(rig["bus.unmet_power"][^1], Is.GreaterThan(500));
    }

    [Test]
    public void Whatever_is_asked_the_ledger_closes_and_the_limits_hold() =>
        Gen.Select(Gen.Double[0, 20].Array[30], Gen.Double[-0.15, 0.15].Array[30], Gen.Double[0, 2e5].Array[30]).ForAll(drawn =>
        {
            (double[] speeds, double[] grades, double[] limits) = drawn;
            RoadVehicle bus = Vehicle(
                ("rolling_resistance", 0.01), ("drag_coefficient", 0.7), ("motor", Motor("150 kW", 0.9)), ("auxiliary_power", "20 kW"));
            Rig rig = Following(bus, time => speeds[(int)time])
                .Drive("bus.grade", "1", time => grades[(int)time])
                .Drive("bus.passengers", "1", time => time)
                .Drive("bus.max_discharge_power", "W", time => limits[(int)time])
                .Drive("bus.max_charge_power", "W", time => limits[29 - (int)time])
                .Run(30);

            Assert.That(rig.Residual, Is.LessThan(1e-10));
            for (int step = 0; step < 30; step++)
            {
                Assert.That(rig["bus.power"][step + 1], Is.InRange(-limits[29 - step] - 1e-6, limits[step] + 1e-6));
                Assert.That(rig["bus.actual_speed"][step + 1], Is.InRange(0, speeds[step]));
                Assert.That(rig["bus.brake_power"][step + 1], Is.GreaterThan(-1e-6));
            }
        }, count: 60);
}
