namespace CoSim.Components.Tests.Rail;

public class RailVehicleTests
{
    // Each of the two legs takes 130 s.
    private const string Mechanics = """
        line: { stops: [0 km, 2 km, 4 km], dwell: 30 s }, vehicle: { mass: 100 t, rotating_mass: 0, max_speed: 20 m/s,
              tractive_effort: 100 kN, deceleration: 0.5, resistance: { a: 0 }, auxiliary_power: 10 kW }
        """;

    private static ScenarioResult Run(string keys, double step = 1, string trace = "") => InlineScenario.Run(
        FormattableString.Invariant($$"""
            time: { step: {{step}}, stop: train }
            components:
              train: { type: rail_vehicle, {{keys}} }
              energy: { type: integrator, initial: 0 J }
            connections: [train.power -> energy.rate]
            """),
        ("trace.csv", trace));

    [Test]
    public void It_shuttles_and_says_where_it_stands()
    {
        ScenarioResult run = Run($"{Mechanics}, trips: 3, departure: 10 s, layover: 60 s");

        Assert.That(run["train.position"].Where((_, second) => second is 10 or 150 or 330 or 680 or 1060),
            Is.EqualTo(new double[] { 0, 2000, 4000, 0, 4000 }).Within(1e-6));
        Assert.That(run["train.at_terminal"].Sum(), Is.EqualTo(10 + (3 * 60)));
        Assert.That(run["train.at_stop"].Sum(), Is.EqualTo(10 + (3 * 90)));
        Assert.That(run["train.parked"].Sum(), Is.EqualTo(60));
        Assert.That((run.Final("train.trips_done"), run.Final("train.distance")), Is.EqualTo((3.0, 12_000.0)));
    }

    [Test]
    public void The_energy_does_not_depend_on_the_step([Values(0.3, 15, 777)] double step)
    {
        ScenarioResult run = Run($"{Mechanics}, trips: 4, interval: 400 s, layover_power: 2 kW", step);

        double kinetic = 20e6, recovered = (kinetic - (50e3 * Math.Pow(5 / 3.6, 2))) * 0.85;
        double expected = 4 * ((2 * ((kinetic / 0.85) - recovered)) + (10e3 * 290) + (2e3 * 110));
        Assert.That(run.Final("energy.value"), Is.EqualTo(expected).Within(0.1).Percent);
        Assert.That(run.Residual, Is.LessThan(1e-12));
    }

    [Test]
    public void Following_its_own_speed_takes_the_same_energy()
    {
        const string Trace = "time [s];speed [km/h]\n0;0\n20;72\n90;72\n130;0\n160;0\n180;72\n250;72\n290;0\n";
        ScenarioResult driven = Run(Mechanics), followed = Run($"{Mechanics}, trace: trace.csv", trace: Trace);

        Assert.That(followed.Final("energy.value"), Is.EqualTo(driven.Final("energy.value")).Within(0.3).Percent);
        Assert.That(followed["train.position"], Is.EqualTo(driven["train.position"]).Within(1e-6));
        Assert.That(followed["train.at_stop"], Is.EqualTo(driven["train.at_stop"]));
    }

    [Test]
    public void A_power_trace_needs_no_line_and_no_vehicle()
    {
        ScenarioResult run = Run("trace: trace.csv, trips: 2", trace: "time [s],power [kW]\n100,0\n102,200\n102,-50\n104,-50\n");

        Assert.That(run["train.power"].Select(watts => watts / 1000),
            Is.EqualTo(new double[] { 0, 50, 150, -50, -50, 50, 150, -50, -50 }).Within(1e-3));
    }

    [TestCase(Mechanics + ", interval: 300 s, layover: 20 s", "", "a trip takes 290 s and the layover 20 s")]
    [TestCase("trace: trace.csv", "time [s],speed [m/s]\n0,0\n9,1\n", "vehicle is missing")]
    [TestCase("trace: trace.csv", "time [s],speed [m/s]\n0,0\n9,-1\n", "trace.csv:3: a speed must be from 0")]
    [TestCase("trace: trace.csv", "time [s],force [N]\n0,0\n9,1\n", "a trace needs a column")]
    public void Mistakes_are_explained(string keys, string trace, string message) =>
        Assert.That(() => Run(keys, trace: trace), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void The_resistor_burns_what_a_full_store_refuses()
    {
        ScenarioResult run = InlineScenario.Run("""
            time: { step: 1 s, stop: train }
            components:
              train: { type: rail_vehicle, trace: trace.csv }
              brake: { type: brake_resistor }
              store: { type: energy_store, capacity: 1000 kJ, initial_soc: 75 %, charge_efficiency: 100 % }
            connections:
              - train.power -> brake.load
              - brake.store_power -> store.power_demand
              - store.max_charge_power -> brake.max_charge_power (delayed)
            """, ("trace.csv", "time [s],power [kW]\n0,-100\n4,-100\n"));

        Assert.That(run["brake.power"], Is.EqualTo(new[] { 0, 0, 0, 50e3, 100e3 }).Within(1e-6));
        Assert.That(run.Residual, Is.LessThan(1e-12));
    }
}
