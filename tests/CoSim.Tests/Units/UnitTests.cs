using CsCheck;

namespace CoSim.Tests.Units;

public class UnitTests
{
    [TestCase("20 Ah", 72_000, "A.s")]
    [TestCase("1 mOhm", 1e-3, "Ohm")]
    [TestCase("0.5mΩ", 5e-4, "Ohm")]
    [TestCase("35 %", 0.35, "1")]
    [TestCase("36 km/h", 10, "m/s")]
    [TestCase("60 mph", 26.8224, "m/s")]
    [TestCase("25 °C", 298.15, "K")]
    [TestCase("-40 degF", 233.15, "K")]
    [TestCase("1.2 m/s²", 1.2, "m/s2")]
    [TestCase("2 kg m^2 s-2", 2, "J")]
    [TestCase("900 J/(kg.K)", 900, "m2/s2/K")]
    [TestCase("0.36 EUR/kWh", 1e-7, "EUR/J")]
    [TestCase("36 kWh/100km", 1296, "N")]
    [TestCase("5 KWH", 1.8e7, "J")]
    [TestCase("3 1/h", 3 / 3600.0, "1/s")]
    [TestCase("1e3 W", 1000, "W")]
    [TestCase("06:30", 23_400, "s")]
    public void Quantities_are_read_into_SI(string text, double si, string unit)
    {
        Quantity quantity = Quantity.Parse(text);

        Assert.That(quantity.Si, Is.EqualTo(si).Within(1e-12).Percent);
        Assert.That(quantity.Dimension.ToString(), Is.EqualTo(unit));
    }

    [TestCase("2,5 V", "comma")]
    [TestCase("1 000 W", "thousands")]
    [TestCase("3 kWhh", "did you mean 'kWh'")]
    [TestCase("3 mw", "ambiguous")]
    [TestCase("3 MOhm", "ambiguous")]
    [TestCase("1e999", "too large")]
    [TestCase("NaN", "not a number")]
    [TestCase("10:75", "not a time")]
    public void Doubtful_text_is_refused_with_the_cause(string text, string cause) =>
        Assert.That(() => Quantity.Parse(text), Throws.TypeOf<UnitException>().With.Message.Contains(cause));

    [Test]
    public void A_percentage_has_the_bits_of_its_fraction() =>
        Assert.That(Enumerable.Range(0, 101).Select(percent => new Quantity(percent, "%").Si),
            Is.EqualTo(Enumerable.Range(0, 101).Select(p => p / 100.0)));

    [Test]
    public void Currencies_do_not_convert() =>
        Assert.That(() => Quantity.Parse("1 EUR") + Quantity.Parse("1 USD"), Throws.TypeOf<UnitException>());

    [Test]
    public void The_SI_symbol_of_any_dimension_reads_back() =>
        Gen.Int[-3, 3].Array[5].ForAll(powers =>
        {
            Dimension dimension = Dimension.Of(powers[0], powers[1], powers[2], powers[3]) * Dimension.Money("EUR").Pow(powers[4]);
            Unit unit = Unit.Parse(dimension.ToString());
            Assert.That((unit.Dimension, unit.Factor), Is.EqualTo((dimension, 1.0)));
        });

    [Test]
    public void Any_text_is_a_quantity_or_is_refused() =>
        Gen.String[Gen.Char["0123456789.,:eE-+ /*^()%kmWhsAV°²€"], 0, 14].ForAll(
            text => Assert.That(!Quantity.TryParse(text, out Quantity value) || !double.IsNaN(value.Si)), count: 5000);
}
