using CoSim.Components.Hybrid;
using CsCheck;

namespace CoSim.Components.Tests.Road;

public class OptimalPlanTests
{
    private const double Seconds = 5;

    private static Gen<Stage[]> Trips(int steps, double seconds) =>
        Gen.Select(Gen.Int[-70, 105], Gen.Int[0, 9], (kilowatts, zone) => new Stage(kilowatts * 1e3, seconds, zone == 0 && kilowatts < 40))
            .Array[steps];

    private static HybridModel Model(int powerLevels, Settings? pack = null)
    {
        Settings settings = HybridParts.Manager(pack: pack);
        settings["power_levels"] = powerLevels;
        return new HybridModel(settings);
    }

    // Every sequence of four engine powers, with the pack's equations written out afresh.
    private static double BruteForce(ReadOnlySpan<Stage> trip, double soc, double finalSoc)
    {
        if (trip.IsEmpty)
            return soc >= finalSoc ? 0 : double.PositiveInfinity;
        const double SocPerAmpere = Seconds / 36_000, Resistance = 0.2 + (40 * SocPerAmpere / 2);
        double best = double.PositiveInfinity, voltage = 280 + (40 * soc);
        (double Power, double Efficiency)[] controls = [(0, 1), (20e3, 0.3 + (0.2 / 30)), (40e3, 0.38 - (0.2 / 30)), (60e3, 0.35)];
        foreach ((double engine, double efficiency) in controls.AsSpan(0, trip[0].IsElectricOnly ? 1 : 4))
        {
            double link = trip[0].Demand - engine, power = link > 0 ? link / 0.95 : link * 0.95;
            double current = Math.Max(-150, (voltage - Math.Sqrt((voltage * voltage) - (4 * Resistance * power))) / (2 * Resistance));
            double next = Math.Min(0.9, soc - (current * SocPerAmpere));
            if (current <= 200 && next >= 0.3)
                best = Math.Min(best, (engine / efficiency * Seconds) + BruteForce(trip[1..], next, finalSoc));
        }

        return best;
    }

    [Test]
    public void It_equals_brute_force_and_knows_what_cannot_be_driven()
    {
        HybridModel model = Model(4);
        int feasible = 0, infeasible = 0;
        Gen.Select(Trips(7, Seconds), Gen.Int[3100, 8900].Select(n => n / 1e4)).ForAll(drawn =>
        {
            (Stage[] trip, double soc) = drawn;
            double expected = BruteForce(trip, soc, soc);
            using var plan = new OptimalPlan(model, trip, soc, 20_001);

            Assert.That(plan.FirstImpossibleStep is null && soc >= plan.LowestStart, Is.EqualTo(double.IsFinite(expected)));
            if (double.IsFinite(expected))
                Assert.That(plan.CostFrom(soc), Is.EqualTo(expected).Within(1e-3).Percent);
            _ = double.IsFinite(expected) ? feasible++ : infeasible++;
        }, count: 60);
        Assert.That(Math.Min(feasible, infeasible), Is.GreaterThan(3));
    }

    [TestCase("10 Ah", "0.2 Ohm")]
    [TestCase("0.5 Ah", "0.6 Ohm")]
    [TestCase("100 Ah", "0 Ohm")]
    public void Vector_and_scalar_paths_give_the_same_bits(string capacity, string resistance)
    {
        HybridModel model = Model(21, HybridParts.Pack(capacity, resistance));
        Gen.Select(Trips(40, 1), Gen.Int[2, 70]).ForAll(drawn =>
        {
            using var wide = new OptimalPlan(model, drawn.Item1, 0.6, drawn.Item2, VectorPath.Wide);
            using var portable = new OptimalPlan(model, drawn.Item1, 0.6, drawn.Item2, VectorPath.Portable);
            using var scalar = new OptimalPlan(model, drawn.Item1, 0.6, drawn.Item2, VectorPath.Scalar);

            double[] starts = [.. Enumerable.Range(30, 61).Select(percent => percent / 100.0)];
            Assert.That(starts.Select(wide.CostFrom), Is.EqualTo(starts.Select(scalar.CostFrom)));
            Assert.That(starts.Select(portable.CostFrom), Is.EqualTo(starts.Select(scalar.CostFrom)).And.All.InRange(0, 1e9));
        }, count: 30);
    }
}
