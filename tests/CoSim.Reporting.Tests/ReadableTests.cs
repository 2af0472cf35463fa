using CoSim.Reporting.Pages;

namespace CoSim.Reporting.Tests;

[SetCulture("de-DE")]
public class ReadableTests
{
    [TestCase("0.123456", "0.1235")]
    [TestCase("-1234.56 V", "−1235 V")]
    [TestCase("1234567.8 EUR", "1\u202F234\u202F568 EUR")]
    [TestCase("209878 W", "209.9 kW")]
    [TestCase("4.32e7 J", "12 kWh")]
    [TestCase("25000 kWh", "25\u202F000 kWh")]
    [TestCase("1.23456e-9", "1.235e−9")]
    [TestCase("21 degC", "21 °C")]
    public void A_quantity_gets_few_digits_and_a_handy_unit(string written, string shown) =>
        Assert.That(Readable.Text(Quantity.Parse(written)), Is.EqualTo(shown));

    [Test]
    public void Rounding_noise_in_a_column_shows_as_zero() => Assert.That(Readable.Like(-1e-12, 361.5), Is.EqualTo("0.00"));
}
