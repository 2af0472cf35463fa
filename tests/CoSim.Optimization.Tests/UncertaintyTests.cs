using CoSim.Optimization.Uncertainty;

namespace CoSim.Optimization.Tests;

public class UncertaintyTests : StudyFolder
{
    // A few strings cost 100 + 10 p, and many cost 20 p, so many win where p < 10.
    private const string TwoDesigns = """
        scenario: scenario.yaml
        parameters: { price: 12 }
        variables: { strings: [10, 20] }
        metrics: { total: "price * strings + if(strings == 10, 100, 0)" }
        minimize: [total]

        """;

    [TestCase("{ from: 5, to: 25 }", 6, 15, 24, 0.25)]
    [TestCase("{ from: 5, likely: 5, to: 25 }", 5.506, 10.858, 20.528, 0.4375)]
    [TestCase("{ mean: 12, deviation: 2 }", 8.710, 12, 15.290, 0.1587)]
    [TestCase("[5, 11, 20]", 5, 11, 20, 1 / 3.0)]
    public void Spread_swing_and_wins_match_the_distribution(string distribution, double low, double median, double high, double belowTen)
    {
        var plan = new StudyPlan(Load(TwoDesigns + $"uncertainty: {{ samples: 1000, parameters: {{ price: {distribution} }} }}"));

        UncertaintyResult result = plan.Study.Run().Uncertainty!;

        double[] expected = [100 + (10 * low), 100 + (10 * median), 100 + (10 * high)];
        Assert.That(new[] { 5.0, 50, 95 }.Select(result.Contenders[0].Percentile), Is.EqualTo(expected).Within(0.5));
        Assert.That(new[] { result.Swings[0].AtLow, result.AtMedians, result.Swings[0].AtHigh }, Is.EqualTo(expected).Within(0.01));
        Assert.That(result.Contenders.Select(each => each.WinShare), Is.EqualTo(new[] { 1 - belowTen, belowTen }).Within(0.002));
        Assert.That(Trace(plan).Simulated, Is.EqualTo(2), "the price does not reach the scenario");
    }

    [Test]
    public void Searching_at_the_ends_finds_a_design_that_is_feasible_more_often()
    {
        UncertaintyResult result = Load(Sizing + """
            uncertainty: { samples: 40, designs: 1, reoptimize: true, parameters: { load: { from: 10 kW, to: 30 kW } } }
            """).With("series", "40").Run().Uncertainty!;

        Assert.That(result.Contenders.Select(each => each.FeasibleShare), Is.EqualTo(new[] { 0.5, 0.05, 0.95 }).Within(0.15));
    }
}
