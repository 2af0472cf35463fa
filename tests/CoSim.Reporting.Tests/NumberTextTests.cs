using System.Globalization;
using System.Text;
using CoSim.Reporting.Csv;
using CsCheck;

namespace CoSim.Reporting.Tests;

public class NumberTextTests
{
    [TestCase(0.0, "0")]
    [TestCase(-0.0, "-0")]
    [TestCase(-1200.0, "-1200")]
    [TestCase(0.1, "0.1")]
    [TestCase(0.1 + 0.2, "0.30000000000000004")]
    [TestCase(-596.9, "-596.9")]
    [TestCase(0.000012, "0.000012")]
    [TestCase(1.5e-7, "1.5e-7")]
    [TestCase(1e15, "1e15")]
    [TestCase(1e23, "1e23")]
    [TestCase(double.Epsilon, "5e-324")]
    [TestCase(double.MaxValue, "1.7976931348623157e308")]
    [TestCase(double.NegativeInfinity, "-Infinity")]
    [TestCase(double.NaN, "NaN")]
    public void A_number_is_written_as_people_expect(double value, string expected) => Assert.That(Text(value), Is.EqualTo(expected));

    [Test]
    public void Any_bits_read_back_with_the_digits_that_the_runtime_finds() =>
        Gen.Long.Array[1000].ForAll(all => Array.ForEach(all, bits => Check(BitConverter.Int64BitsToDouble(Mix(bits)))));

    [Test]
    public void Short_decimals_stay_short() =>
        Gen.Select(Gen.Long[1, 999_999_999_999], Gen.Int[-25, 15])
            .ForAll(pair => Check(Parse(FormattableString.Invariant($"{pair.Item1}e{pair.Item2}"))), count: 50_000);

    [Test]
    public void Every_power_of_two_and_its_neighbours_read_back()
    {
        for (int exponent = -1074; exponent <= 1023; exponent++)
        {
            double power = Math.ScaleB(1, exponent);
            foreach (double value in (double[])[power, Math.BitDecrement(power), Math.BitIncrement(power)])
                Assert.That(Parse(Text(value)), Is.EqualTo(value));
        }
    }

    [Test]
    public void A_time_reads_back_as_its_seconds() => Gen.Long[-(1L << 52), 1L << 52].Select(Gen.Int[0, 12]).ForAll(
        pair =>
        {
            long unit = (long)Math.Pow(10, pair.Item2);
            var time = new SimTime(pair.Item1 / unit * unit);
            byte[] text = new byte[NumberText.Room];
            Assert.That(Parse(Encoding.ASCII.GetString(text, 0, NumberText.Write(time, text))), Is.EqualTo(time.Seconds));
        },
        count: 5000);

    // The generator favours small numbers, whose bits would all be subnormal.
    private static long Mix(long bits) => bits * unchecked((long)0x9E3779B97F4A7C15);

    private static void Check(double value)
    {
        if (!double.IsFinite(value))
            return;
        string text = Text(value);
        if (Parse(text) != value || Digits(text) != Digits(value.ToString("R", CultureInfo.InvariantCulture)))
            Assert.Fail(FormattableString.Invariant($"{value:R} was written as {text}"));
    }

    private static string Digits(string number) => string.Concat(number.Split('e', 'E')[0].Where(char.IsAsciiDigit)).Trim('0');

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Text(double value)
    {
        Span<byte> text = stackalloc byte[NumberText.Room];
        return Encoding.ASCII.GetString(text[..NumberText.Write(value, text)]);
    }
}
