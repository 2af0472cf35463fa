using System.Globalization;
using System.Text;
using CoSim.Scenarios.Tables;
using CsCheck;

namespace CoSim.Scenarios.Tests.Tables;

public class TablePropertyTests
{
    private static readonly string[] s_samples =
    [
        "Title\n# note\ntime [s],\"a, kW\",b_mph\n0,1.5,2\n1,\"1,200\",3%\n2,-1e3,\nTotal,1,2\n",
        "Datum;Zeit;T (°C)\n;;[C]\n13.02.2024;23:30:00,5;1,5\n14.02.2024;00:30;1.234,5\n",
        "time  x/m\n2024-01-01T00:00:00+01:00  1\n2/3/2024 1:00 PM  2\n20240101:0010  3\n",
    ];

    private static readonly string[] s_splinters =
        ["", "\"", ",", ";", "\t", "\n", "\r", " ", ":", "/", "-", ".", "#", "[", ")", "%", "\0", "99999", "1e999", "e", "M", "sep=", "_"];

    [Test]
    public void Numbers_come_back_under_any_separator_mark_and_line_end() =>
        Gen.Select(Gen.Double[-1e6, 1e6].Array[2].Array[2, 30], Gen.OneOfConst(",.", ";.", ";,", "\t.", "\t,", " .", "|,"), Gen.Bool)
            .ForAll(sample =>
            {
                (double[][] rows, string marks, bool isWindows) = sample;
                string Line(double[] row) =>
                    string.Join(marks[0], row.Select(value => value.ToString("E16", CultureInfo.InvariantCulture).Replace('.', marks[1])));
                Table table = Table.Parse(string.Join(isWindows ? "\r\n" : "\n", rows.Select(Line).Prepend($"a{marks[0]}b")), "t");
                Assert.That(table.Require("b").Numbers(), Is.EqualTo(rows.Select(row => row[1])));
            });

    [Test]
    public void Damaged_text_is_read_or_refused_and_never_crashes()
    {
        (int read, int refused) = (0, 0);
        Gen.Select(Gen.OneOfConst(s_samples), Gen.Select(Gen.Int[0, 999], Gen.Int[0, 12], Gen.OneOfConst(s_splinters)).Array[1, 6]).ForAll(
            sample =>
            {
                var text = new StringBuilder(sample.Item1);
                foreach ((int place, int removed, string inserted) in sample.Item2)
                {
                    int at = place % (text.Length + 1);
                    text.Remove(at, Math.Min(removed, text.Length - at)).Insert(at, inserted);
                }

                try
                {
                    Table table = Table.Parse(text.ToString(), "t");
                    foreach (TableColumn column in table.Columns.Where(column => column.IsNumeric))
                        Assert.That(column.InSi(column.Unit ?? Unit.One, allowBlank: true).Any(double.IsInfinity), Is.False);
                    Assert.That(TimeAxis.Read(table).Seconds.All(double.IsFinite), Is.True);
                    read++;
                }
                catch (InputException)
                {
                    refused++;
                }
            },
            count: 10_000);
        Assert.That(Math.Min(read, refused), Is.GreaterThan(200));
    }
}
