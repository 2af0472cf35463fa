using CoSim.Components.Vehicles.Rail;
using CsCheck;

namespace CoSim.Components.Tests.Rail;

public class RunCalculationTests
{
    // 100 t that gain 1 m/s^2 and lose 0.5 m/s^2, with no resistance and no losses.
    private static readonly RollingStock s_ideal = new()
    {
        Mass = 100e3,
        RotatingMass = 0,
        Length = 0,
        MaxSpeed = 20,
        TractiveEffort = new([(0, 100e3)]),
        Resistance = (0, 0, 0),
        Deceleration = 0.5,
    };

    private static TrainRun Drive(string line, RollingStock stock, bool isReversed = false) =>
        RunCalculation.Drive(InlineScenario.Read(line, RailLineReader.Read), stock, isReversed);

    [Test]
    public void Constant_forces_give_the_trapezoid()
    {
        TrainRun run = Drive("{ stops: [0 km, 2 km, 4 km], dwell: 25 s }", s_ideal);

        Assert.That(run.Duration, Is.EqualTo((2 * (20 + 70 + 40)) + 25).Within(1e-6));
        Assert.That(run.Stops.Single().Arrival, Is.EqualTo(130).Within(1e-6));
        Assert.That(run.PositionAt(7.3), Is.EqualTo(7.3 * 7.3 / 2).Within(1e-6));
        Assert.That(run.EnergyAt(7.3), Is.EqualTo(100e3 * 7.3 * 7.3 / 2).Within(1e-3));
        Assert.That(run.Energy, Is.EqualTo(0).Within(1e-3), "all of it comes back");
    }

    [Test]
    public void Under_constant_power_the_kinetic_energy_grows_evenly()
    {
        TrainRun run = Drive("stops: [0 km, 5 km]", s_ideal with { MaxPower = 500e3, MaxSpeed = 40 });

        Assert.That(run.At(45).Speed, Is.EqualTo(Math.Sqrt((5 * 5) + (2 * 5 * 40))).Within(0.01).Percent);
    }

    [Test]
    public void Air_resistance_gives_the_hyperbolic_tangent()
    {
        TrainRun run = Drive("stops: [0 km, 9 km]", s_ideal with { Resistance = (0, 0, 40), MaxSpeed = 60 });

        Assert.That(run.At(60).Speed, Is.EqualTo(50 * Math.Tanh(60 / 50.0)).Within(0.001).Percent);
    }

    [TestCase("gradients: [{ from: 1 km, to: 2 km, gradient: 10 permille }]", false, 100e3 * 9.80665 * 10)]
    [TestCase("gradients: [{ from: 1 km, to: 2 km, gradient: 10 permille }]", true, -100e3 * 9.80665 * 10)]
    [TestCase("curves: [{ from: 1 km, to: 2 km, radius: 350 m }]", true, 100e3 * 9.80665 * 0.002 * 1000)]
    [TestCase("tunnels: [{ from: 1 km, to: 2 km, drag_factor: 3 }]", false, 2 * 10 * 400 * 1000)]
    public void A_feature_of_the_line_adds_its_work(string feature, bool isReversed, double joules)
    {
        RollingStock stock = s_ideal with { Resistance = (1000, 20, 10), CurveResistance = 0.7 };
        double plain = Drive("stops: [0 km, 4 km]", stock, isReversed).Energy;

        Assert.That(Drive($"stops: [0 km, 4 km]\n{feature}", stock, isReversed).Energy - plain, Is.EqualTo(joules).Within(1e-3));
    }

    [Test]
    public void Efficiency_counts_both_ways_and_friction_takes_the_last_of_the_speed()
    {
        RollingStock stock = s_ideal with { Efficiency = 0.8, Regeneration = 0.5, MinRegenerationSpeed = 4, AuxiliaryPower = 10e3 };

        double expected = (20e6 / 0.8) - ((20e6 - 0.8e6) * 0.8 * 0.5) + (10e3 * 130);
        Assert.That(Drive("stops: [0 km, 2 km]", stock).Energy, Is.EqualTo(expected).Within(1e-6).Percent);
    }

    [TestCase(false, 1000, 1300)]
    [TestCase(true, 1100, 800)]
    public void A_limit_holds_from_the_front_entering_until_the_rear_has_left(bool isReversed, double from, double to)
    {
        TrainRun run = Drive(
            "{ stops: [0 km, 3 km], speed_limits: [{ from: 1 km, to: 1.1 km, speed: 36 km/h }] }", s_ideal with { Length = 200 },
                isReversed);

        double[] slow = [.. run.Points.Where(point => Math.Abs(point.Speed - 10) < 1e-9).Select(point => run.PositionOf(point))
            .Where(position => position is > 500 and < 2000)];
        Assert.That(new[] { slow[0], slow[^1] }, Is.EqualTo(new[] { from, to }).Within(1e-6));
    }

    [Test]
    public void A_train_that_cannot_climb_says_where() => Assert.That(
        () => Drive("{ stops: [0 km, 9 km], gradients: [{ from: 1 km, gradient: 150 permille }] }", s_ideal),
        Throws.TypeOf<InputException>().With.Message.Match(@"stalls at 1\.42\d* km on a gradient of 150 permille"));

    [Test]
    public void On_any_line_limits_hold_and_energy_balances() =>
        Gen.Select(Gen.Double[5, 900], Gen.Double[3, 30], Gen.Double[-0.04, 0.04]).Array[1, 8].Select(Gen.Bool).ForAll(
            drawn =>
            {
                double end = 0;
                var parts = drawn.Item1.Select(part => (From: end, To: end += part.Item1, Limit: part.Item2, Slope: part.Item3)).ToArray();
                RailLine line = RailLine.Level(end) with
                {
                    SpeedLimits = new(parts.Select(part => new Stretch(part.From, part.To, part.Limit))),
                    Gradients = new(parts.Select(part => new Stretch(part.From, part.To, part.Slope))),
                };
                RollingStock stock = s_ideal with { Resistance = (1500, 20, 8), RotatingMass = 0.1, MaxPower = 900e3, Efficiency = 0.85 };
                TrainRun run = RunCalculation.Drive(line, stock, drawn.Item2);

                double height = run.Direction * parts.Sum(part => part.Slope * (part.To - part.From));
                Assert.That(run.PositionAt(run.Duration), Is.EqualTo(drawn.Item2 ? 0 : end).Within(1e-6));
                Assert.That(run.Energy - run.Points[^1].Loss, Is.EqualTo(100e3 * 9.80665 * height).Within(1));
                Assert.That(run.Points.All(point => parts.All(part =>
                    run.PositionOf(point) < part.From || run.PositionOf(point) > part.To || point.Speed <= part.Limit + 1e-9)));
                Assert.That(run.Points.Zip(run.Points.Skip(1)).All(pair =>
                    (pair.Second.Speed - pair.First.Speed) / (pair.Second.Time - pair.First.Time) > -0.5 - 1e-6
                    && (pair.Second.Energy - pair.First.Energy) / (pair.Second.Time - pair.First.Time) < 1.005 * 900e3 / 0.85));
            },
            count: 60);
}
