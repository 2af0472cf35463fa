using CoSim.Components.Ageing;
using CoSim.Components.Tests.Rail;

namespace CoSim.Components.Tests.Ageing;

public class CycleAgeingTests
{
    private static CycleLife Life(string keys) => InlineScenario.Read(keys, CycleLife.Read);

    private static ScenarioResult Age(string soc, string keys) => InlineScenario.Run($$"""
        time: { step: 1 s, stop: 1000 s }
        components:
          store: { type: formula, value: "{{soc}}" }
          wear: { type: cycle_ageing, {{keys}} }
        connections: [store.value -> wear.soc]
        """);

    [TestCase("{ cycles: 5000, depth: 80 %, exponent: 2 }", 0.4, 20_000)]
    [TestCase("{ cycles: 3000 }", 0.5, 6000)]
    [TestCase("{ cycles: 1000000, exponent: 0 }", 0.01, 1e6)]
    [TestCase("{ depth: [100 %, 25 %, 5 %], cycles: [1000, 16000, 80000] }", 0.5, 4000)]
    [TestCase("{ depth: [100 %, 25 %, 5 %], cycles: [1000, 16000, 80000] }", 0.25, 16_000)]
    [TestCase("{ depth: [100 %, 25 %, 5 %], cycles: [1000, 16000, 80000] }", 0.01, 400_000)]
    public void Each_form_of_curve_gives_its_closed_form(string keys, double depth, double cycles) =>
        Assert.That(Life(keys).CyclesAt(depth), Is.EqualTo(cycles).Within(1e-9).Percent);

    [TestCase("{ depth: [50 %, 100 %], cycles: [1000, 3000] }", "cannot give a longer life")]
    [TestCase("{ depth: [50 %], cycles: [3000, 1000] }", "it has 2 values and depth has 1")]
    [TestCase("{ depth: 80, cycles: 3000 }", "did you mean '80 %'")]
    [TestCase("{ cycles: 3000, exponentials: [{ cycles: 1, decay: 1 }] }", "give these alone")]
    [TestCase("{ exponent: 2 }", "cycles is missing")]
    public void A_wrong_curve_is_explained(string keys, string message) =>
        Assert.That(() => Life(keys), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Damage_is_the_number_of_cycles_over_the_life_at_their_depth()
    {
        ScenarioResult run = Age("0.5 + 0.2 * cos(2 * pi * time / 100 s)", "cycle_life: { cycles: 2000, exponent: 2 }, repeating: true");

        Assert.That(run.Final("wear.cycles"), Is.EqualTo(10));
        Assert.That(run.Final("wear.damage"), Is.EqualTo(10 / (2000 / 0.16)).Within(0.5).Percent);
        Assert.That(run.Final("wear.equivalent_cycles"), Is.EqualTo(4).Within(0.5).Percent);
    }

    [Test]
    public void Noise_below_the_threshold_does_no_damage()
    {
        const string Noise = "0.5 + 0.0004 * sin(time / 0.7 s)";

        Assert.That(Age(Noise, "cycle_life: { cycles: 1000, exponent: 0 }").Final("wear.damage"), Is.Zero);
        Assert.That(Age(Noise, "cycle_life: { cycles: 1000, exponent: 0 }, threshold: 0").Final("wear.damage"), Is.GreaterThan(0.2));
    }

    [Test]
    public void A_percentage_without_its_unit_stops_the_run() => Assert.That(
        () => Age("50 + 20 * sin(time / 10 s)", "cycle_life: { cycles: 1000 }"),
        Throws.TypeOf<SimulationException>().With.Message.Contains("as a fraction"));
}
