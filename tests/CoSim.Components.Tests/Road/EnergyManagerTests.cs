using CsCheck;

namespace CoSim.Components.Tests.Road;

public class EnergyManagerTests
{
    private const int Steps = 300;

    // Demands that hold for 5 s each, from hard braking to more than the engine alone gives.
    private static readonly Gen<double[]> s_demands = Gen.Int[-60, 80].Select(kilowatts => kilowatts * 1e3).Array[Steps / 5];

    private static Rig Driving(Settings manager, double[] demands) =>
        HybridParts.Plant(manager).Drive("load.demand", "W", time => demands[(int)time / 5]);

    private static double City(double time) => time % 40 < 10 ? 70e3 : time % 40 < 16 ? -50e3 : 3e3;

    [Test]
    public void The_plan_sustains_the_charge_and_burns_what_it_said() =>
        s_demands.ForAll(demands =>
        {
            Rig rig = Driving(HybridParts.Manager(), [.. demands.Select(demand => (demand * 0.8) + 8e3)]).Run(Steps);

            Assert.That(rig["engine.fuel"][^1], Is.EqualTo(rig["manager.optimal_fuel"][^1]).Within(0.5).Percent);
            Assert.That(rig["pack.soc"][^1], Is.EqualTo(0.6).Within(0.002).And.GreaterThan(0.6 - 1e-9));
            Assert.That(rig["converter.unmet_power"], Is.All.Zero.Within(1e-6));
            Assert.That(rig.Residual, Is.LessThan(1e-9));
        }, count: 6);

    // ECMS is nearly optimal for the charge that it ends with, so the margin is the error of the plan's grid.
    [TestCase("rules", 0)]
    [TestCase("ecms", 1e-3)]
    public void No_other_manager_beats_the_plan_at_the_same_final_charge(string strategy, double margin) =>
        s_demands.ForAll(demands =>
        {
            Rig rival = Driving(HybridParts.Manager(strategy), demands).Run(Steps);
            Settings optimal = HybridParts.Manager();
            optimal["target_soc"] = rival["pack.soc"][^1];
            Rig planned = Driving(optimal, demands).Run(Steps);

            Assert.That(rival["converter.unmet_power"], Is.All.Zero.Within(1e-6));
            Assert.That(planned["pack.soc"][^1], Is.GreaterThan(rival["pack.soc"][^1] - 1e-9));
            Assert.That(planned["engine.fuel"][^1], Is.LessThanOrEqualTo(rival["engine.fuel"][^1] * (1 + margin)));
            Assert.That(rival["manager.optimal_fuel"][^1], Is.EqualTo(planned["manager.optimal_fuel"][^1]).Within(0.05).Percent);
        }, count: 5);

    [TestCase("rules")]
    [TestCase("ecms")]
    [TestCase("optimal")]
    public void The_engine_stays_off_in_an_electric_zone_and_the_charge_comes_back(string strategy)
    {
        Rig rig = HybridParts.Plant(HybridParts.Manager(strategy))
            .Drive("load.demand", "W", _ => 20e3).Drive("manager.electric_only", "1", time => time is >= 40 and < 120 ? 1 : 0).Run(400);

        Assert.That(rig["engine.power"].Skip(41).Take(80), Is.All.Zero);
        Assert.That(rig["pack.soc"][120], Is.LessThan(rig["pack.soc"][40] - 0.1));
        Assert.That(rig["pack.soc"][^1], Is.EqualTo(0.6).Within(0.06));
    }

    [TestCase("rules")]
    [TestCase("optimal")]
    public void A_restored_run_goes_on_as_the_first_did(string strategy)
    {
        Rig first = HybridParts.Plant(HybridParts.Manager(strategy)).Drive("load.demand", "W", City).Build(120);
        Rig second = HybridParts.Plant(HybridParts.Manager(strategy)).Drive("load.demand", "W", City).Build(120);
        first.Simulation.Initialize();
        first.Simulation.AdvanceTo(SimTime.FromSeconds(47));
        second.Simulation.Initialize();
        second.Simulation.RestoreState(first.Simulation.SaveState());
        first.Simulation.Run();
        second.Simulation.Run();

        foreach (string signal in (string[])["engine.fuel", "pack.soc", "manager.optimal_fuel"])
            Assert.That(second[signal][^1], Is.EqualTo(first[signal][^1]).And.Positive);
    }

    [Test]
    public void Looking_ahead_leaves_the_vehicle_as_it_was()
    {
        static Rig Run(string strategy) => HybridParts.Plant(HybridParts.Manager(strategy))
            .Add("bus", RoadVehicleTests.Vehicle(("rolling_resistance", 0.01)))
            .Drive("bus.speed", "km/h", time => 30 * Math.Abs(Math.Sin(time / 20))).Connect("bus.power", "load.demand").Run(100);
        (Rig planned, Rig ruled) = (Run("optimal"), Run("rules"));

        Assert.That(planned["bus.distance"], Is.EqualTo(ruled["bus.distance"]));
        Assert.That(planned["engine.fuel"][^1], Is.EqualTo(planned["manager.optimal_fuel"][^1]).Within(0.5).Percent);
        Assert.That(planned.Residual, Is.LessThan(1e-9));
    }

    [Test]
    public void A_demand_that_depends_on_the_pack_cannot_be_planned()
    {
        Rig rig = HybridParts.Plant(HybridParts.Manager())
            .Add("bus", RoadVehicleTests.Vehicle()).Connect("bus.power", "load.demand").FeedBack("pack", "bus", "max_charge_power");

        Assert.That(() => rig.Run(10), Throws.TypeOf<InputException>().With.Message.Contains("depends on manager itself"));
    }

    [Test]
    public void A_trip_beyond_engine_and_pack_runs_with_a_warning_and_a_shortfall()
    {
        Rig rig = HybridParts.Plant(HybridParts.Manager()).Drive("load.demand", "W", time => time == 20 ? 200e3 : 10e3).Run(60);

        Assert.That(rig.Simulation.Warnings, Has.One.Contains("from 20 s on"));
        Assert.That(rig["engine.power"][21], Is.EqualTo(60e3));
        Assert.That(rig["converter.unmet_power"].Count(power => power > 1), Is.EqualTo(1));
    }
}
