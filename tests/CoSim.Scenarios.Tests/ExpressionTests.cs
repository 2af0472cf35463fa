using CoSim.Scenarios.Expressions;
using CsCheck;

namespace CoSim.Scenarios.Tests;

public class ExpressionTests
{
    private static Value Evaluate(string text)
    {
        var declared = new MapNode();
        declared.Set("strings", new ScalarNode("4"));
        declared.Set("scheme", new ScalarNode("swap"));
        declared.Set("heated", new ScalarNode("true"));
        declared.Set("sizes", new ListNode([new ScalarNode("1 kW"), new ScalarNode("=strings * 1 kW")]));
        return new ParameterSet(declared, new ComponentCatalogue()).Evaluate(new ScalarNode(text));
    }

    [TestCase("1 + 2 * 3 ^ 2", "19")]
    [TestCase("-2 ^ 2", "-4")]
    [TestCase("2 ^ 3 ^ 2", "512")]
    [TestCase("7 - 2 - 1", "4")]
    [TestCase("7 / 2", "3.5")]
    [TestCase("strings * 20 Ah", "80 Ah")]
    [TestCase("2 kW/strings", "0.5 kW")]
    [TestCase("10 kWh * 0.088 EUR/kWh", "0.88 EUR")]
    [TestCase("(36 km/h) * 2 s", "20 m")]
    [TestCase("sqrt(9 m2)", "3 m")]
    [TestCase("1 kW + 500", "1.5 kW")]
    [TestCase("-5 degC", "-5 degC")]
    [TestCase("30 degC - 20 degC", "10 K")]
    [TestCase("22:30 - 06:00", "16.5 h")]
    [TestCase("ceil(0.6 / 0.2)", "3")]
    [TestCase("if(scheme == 'swap' and not strings < 3, 1 min, 2 min)", "1 min")]
    [TestCase("if(heated, 'a.csv', 'b.csv')", "a.csv")]
    [TestCase("max(2 kW, sizes)", "4 kW")]
    [TestCase("max(1 kW, 1200 W, 0)", "1.2 kW")]
    public void Expressions_have_their_usual_meaning(string text, string expected) =>
        Assert.That(Evaluate(text).ToString(), Is.EqualTo(expected));

    [TestCase("1 kW + 1 kWh", "cannot be added")]
    [TestCase("2 strings", "write '*'")]
    [TestCase("1 < strings < 3", "do not chain")]
    [TestCase("strings = 3", "'=='")]
    [TestCase("(1 + 2", "expected ')'")]
    [TestCase("sqr(4)", "did you mean 'sqrt'")]
    [TestCase("clamp(1, 2)", "expected clamp(x, low, high)")]
    [TestCase("ceil(3 m)", "pure number")]
    [TestCase("scheme * 2", "not a number")]
    public void Mistakes_are_explained(string text, string cause) =>
        Assert.That(() => Evaluate(text), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(() => Evaluate(new string('(', 100_000)), Throws.TypeOf<InputException>().With.Message.Contains("limited"));

    [Test]
    public void Any_text_evaluates_or_is_refused()
    {
        string[] pieces = ["1", "2.5", "0", " kW", " m/s", "strings", "scheme", "a.b", "+", "-", "*", "/", "^", "(", ")", ",", "<", "==",
            " and ", "not ", "if(", "max(", "sqrt(", "'", "`", "[", "]", ":", "e", "%"];
        int evaluated = 0;
        Gen.OneOfConst(pieces).Array[1, 7].ForAll(parts =>
        {
            try
            {
                Evaluate(string.Concat(parts));
                evaluated++;
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Is.Not.Empty);
            }
        }, count: 5000);
        Assert.That(evaluated, Is.GreaterThan(100));
    }
}
