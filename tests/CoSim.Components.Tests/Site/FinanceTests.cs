using CoSim.Components.Economics;
using CsCheck;

namespace CoSim.Components.Tests.Site;

public class FinanceTests
{
    private static Quantity Call(string name, string arguments) =>
        FinanceFunctions.All.Single(function => function.Name == name).Evaluate([.. arguments.Split(", ").Select(Quantity.Parse)]);

    [TestCase("crf", "2.5 %, 12 years", "1/year", 0.097487)]
    [TestCase("crf", "2.5 %/year, 12 years", "1/year", 0.097487)]
    [TestCase("crf", "0, 8 years", "1/year", 0.125)]
    [TestCase("annuity", "1000 EUR, 10 %, 2 years", "EUR/year", 576.190476)]
    [TestCase("present_value", "1 USD/year, 5.88 %, 25 years", "USD", 12.9304)]
    [TestCase("discounted", "121 EUR, 10 %, 2 years", "EUR", 100)]
    [TestCase("replacements", "2.4 years, 12 years", "1", 4)]
    [TestCase("replacements", "30 years, 12 years", "1", 0)]
    [TestCase("replacement_cost", "100 EUR, 0, 5 years, 12 years", "EUR", 200)]
    [TestCase("salvage", "100 EUR, 0, 20 years, 25 years", "EUR", 75)]
    [TestCase("salvage", "100 EUR, 5 %, 25 years, 25 years", "EUR", 0)]
    [TestCase("payback", "136000 EUR, 47820 EUR/year", "year", 2.844)]
    [TestCase("payback", "136000 EUR, -1 EUR/year", "year", double.PositiveInfinity)]
    [TestCase("real_rate", "8 %, 2 %", "%", 5.88235)]
    public void Functions_give_known_values_with_their_units(string name, string arguments, string unit, double expected) =>
        Assert.That(Call(name, arguments).In(unit).Value, Is.EqualTo(expected).Within(0.002).Percent);

    [TestCase("crf", "5 %, 12", "12 years")]
    [TestCase("crf", "12 years, 5 %", "rate such as")]
    [TestCase("present_value", "100 EUR, 5 %, 12 years", "EUR/year")]
    [TestCase("annuity", "100 EUR/year, 5 %, 12 years", "not a flow")]
    [TestCase("payback", "100 EUR, 5 USD/year", "do not convert")]
    public void A_wrong_dimension_is_refused(string name, string arguments, string expected) =>
        Assert.That(() => Call(name, arguments), Throws.TypeOf<UnitException>().With.Message.Contains(expected));

    [Test]
    public void Closed_forms_equal_the_sums_that_they_stand_for() =>
        Gen.Select(Gen.Double[-0.05, 0.2], Gen.Double[0.3, 40], Gen.Int[1, 40]).ForAll(sample =>
        {
            (double rate, double life, int horizon) = sample;
            double replacements = 0;
            for (double time = life; time < horizon - 1e-7; time += life)
                replacements += Math.Pow(1 + rate, -time);

            Assert.That(Finance.ReplacementFactor(rate, life, horizon), Is.EqualTo(replacements).Within(1e-6));
            Assert.That(
                1 / Finance.Recovery(rate, horizon),
                Is.EqualTo(Enumerable.Range(1, horizon).Sum(n => Math.Pow(1 + rate, -n))).Within(1e-6));
        });

    [Test]
    public void A_part_that_never_wears_is_never_replaced() =>
        Assert.That(
            new[] { Finance.ReplacementFactor(0.05, double.PositiveInfinity, 20), Finance.RemainingLife(double.PositiveInfinity, 20) },
            Is.EqualTo(new[] { 0, 1 }));
}
