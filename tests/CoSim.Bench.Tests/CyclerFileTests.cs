using System.Text;
using CoSim.Bench.Cyclers;
using CoSim.Components.Tables;
using CsCheck;

namespace CoSim.Bench.Tests;

public class CyclerFileTests
{
    private const string Header = "time [s],current [A],voltage [V]\n";

    // One test in several makers' layouts: a rest, 30 min of discharge at 2 A, and 30 min of charge at 1 A.
    private static readonly string[] s_layouts =
    [
        Header + "0,0,4\n60,0,4\n60,2,3.9\n1860,2,3.5\n1860,-1,3.65\n3660,-1,3.85\n",
        "Test Time / h,Voltage / V,Current / A\n0,4,0\n0.01666667,4,0\n0.01666667,3.9,-2\n0.5166667,3.5,-2\n"
        + "0.5166667,3.65,1\n1.0166667,3.85,1\n",
        "EC-Lab ASCII FILE\nNb header lines : 4\nMass : 0,001 mg\nmode\ttime/s\tEwe/V\t<I>/mA\t\n3\t0,0E+000\t4,0\t0\n3\t6,0E+001\t4,0\t0\n"
        + "1\t60,0\t3,9\t-2000\n1\t1860,0\t3,5\t-2000\n1\t1860,0\t3,65\t1000\n1\t3660,0\t3,85\t1000\n",
        "Name:\tx.053\nRec\tTestTime\tCurrent [A]\tVoltage [V]\tMd\tDPT Time\n1\t0\t0\t4\tR\t5/11/2021 3:00:00 PM\n"
        + "2\t1\t0\t4\tR\t5/11/2021 3:01:00 PM\n3\t1\t2\t3.9\tD\t5/11/2021 3:01:00 PM\n4\t31\t2\t3.5\tD\t5/11/2021 3:31:00 PM\n"
        + "5\t31\t1\t3.65\tC\t5/11/2021 3:31:00 PM\n6\t61\t1\t3.85\tC\t5/11/2021 4:01:00 PM\n",
        "Cycle ID,Cap(mAh)\n,Step ID,Step Name,End Voltage(V),Current(mA)\n,,Record ID,Time(h:min:s.ms),Vol(mV),Cur(mA)\n"
        + "1,500\n,1,Rest,4,0\n,,1,0:00:00.000,4000,0\n,,2,0:01:00.000,4000,0\n,2,CC_DChg,3.5,2000\n"
        + ",,3,0:00:00.000,3900,2000\n,,4,0:30:00.000,3500,2000\n"
        + ",3,CC_Chg,3.85,1000\n,,5,0:00:00.000,3650,1000\n,,6,0:30:00.000,3850,1000\n",
        "Batterie;Zelle 1\n\nZeit;Zustand;Spannung;Strom;AhAkku\n;;[V];[A];[Ah]\n"
        + "31.12.2023 23:30:00;PAU;4,0;0;0\n31.12.2023 23:31:00;PAU;4,0;0;0\n"
        + "31.12.2023 23:31:00;ELA;3,9;-2;0\n01.01.2024 00:01:00;ELA;3,5;-2;-1\n01.01.2024 00:01:00;LAD;3,65;1;-1\n"
        + "01.01.2024 00:31:00;LAD;3,85;1;-0,5\n",
        "time [s],load.current [A],pack.voltage [V],pack.current [A]\n"
        + "0,9,4,0\n60,9,4,0\n60,9,3.9,2\n1860,9,3.5,2\n1860,9,3.65,-1\n3660,9,3.85,-1\n",
    ];

    private static CyclerLog Read(string text, TableHints? hints = null, bool? positiveIsCharge = null)
    {
        using var folder = new TempFolder();
        return new CyclerFile(folder.Write("log.txt", text), hints).Read(positiveIsCharge);
    }

    // A discharge at 3.6 A, which is 1 mAh a second, with one row a second.
    private static string Steady(Func<int, string> time, int rows = 20) =>
        Header + string.Concat(Enumerable.Range(0, rows).Select(row => $"{time(row)},3.6,3.{999 - row}\n"));

    [Test]
    public void Every_layout_gives_the_same_test([Range(0, 6)] int layout)
    {
        CyclerLog log = Read(s_layouts[layout]);
        Assert.That(log.Time, Is.EqualTo(new[] { 0, 60, 60, 1860, 1860, 3660 }).Within(1e-3));
        Assert.That(log.Current, Is.EqualTo(new[] { 0, 0, 2, 2, -1, -1 }).Within(1e-12));
        Assert.That(log.Voltage, Is.EqualTo(new[] { 4, 4, 3.9, 3.5, 3.65, 3.85 }).Within(1e-12));
        Assert.That(log.Flow.NetDischarge, Is.EqualTo(1800).Within(1e-2));
    }

    [TestCase("551_Cap_1C.csv", 397, 3921.5, 2.7999, 4.1927, 2.7222)]
    [TestCase("SINTEF__G20M7-202512-Gru6mV__20251228__C30__25degC__Neware.bdf.csv", 1000, 9970.0, 3.3067, 3.7335, -0.45646)]
    [TestCase("Sample_data_biologic_CA1.txt", 197, 19.5, 3.5027, 3.5181, 0.0023904)]
    [TestCase("Sample_data_biologic_no_header.mpt", 13, 120.1, 2.9344, 2.9814, 0)]
    [TestCase("arbin_example.csv", 1000, 2952.8, 1.9996, 3.6003, 0.63992)]
    [TestCase("neware_uio.csv", 1100, 54_360.0, 0.1871, 2.9570, 0.00077098)]
    [TestCase("sample_data_arbin.csv", 13, 271.2, 3.5346, 3.5996, -0.00063494)]
    [TestCase("sample_data_basytec.txt", 74, 70.2, 3.5256, 3.5329, -0.0012485)]
    [TestCase("sample_data_novonix.csv", 207, 12_287.5, 3.8432, 4.1286, -1.7065)]
    [TestCase("xTESLADIAG_000019_CH70.070", 558, 6807.8, 3.0000, 4.1008, -1.3304)]
    public void Public_exports_have_their_known_figures(string file, int rows, double seconds, double least, double most, double discharged)
    {
        CyclerLog log = new CyclerFile(Needs.Data($"cycler/{file}")).Read();
        Assert.That(log.Count, Is.EqualTo(rows));
        Assert.That(log.Duration, Is.EqualTo(seconds).Within(0.05));
        Assert.That(new[] { log.Voltage.Min(), log.Voltage.Max() }, Is.EqualTo(new[] { least, most }).Within(5.1e-5));
        Assert.That(log.Flow.NetDischarge / 3600, Is.EqualTo(discharged).Within(0.005).Percent);
    }

    [TestCase(7, "0")]
    [TestCase(7, "99999")]
    [TestCase(7, "-5")]
    [TestCase(7, "oops")]
    [TestCase(0, "99999999")]
    [TestCase(19, "99999999")]
    [TestCase(19, "0")]
    public void A_row_with_an_impossible_time_is_left_out_with_its_line(int stray, string time)
    {
        CyclerLog log = Read(Steady(row => row == stray ? time : $"{100 + row}"));
        Assert.That((log.Count, log.Duration), Is.EqualTo((19, stray is 0 or 19 ? 18.0 : 19.0)));
        Assert.That(log.Warnings.Single().Location.Line, Is.EqualTo(stray + 2));
    }

    [Test]
    public void A_clock_that_starts_again_is_continued()
    {
        CyclerLog log = Read(Steady(row => $"{(row % 10) + 1}"));
        Assert.That(log.Time, Is.EqualTo(Enumerable.Range(0, 20)));
        Assert.That(log.Warnings.Single().ToString(), Does.Contain(":12: the time starts again"));
    }

    [Test]
    public void Rows_logged_faster_than_the_clock_ticks_are_spread() =>
        Assert.That(Read(Steady(row => $"{row / 4}", 21)).Time, Is.EqualTo(Enumerable.Range(0, 21).Select(row => row / 4.0)));

    [TestCase("20,3.")]
    [TestCase("20,3.6,")]
    [TestCase("20,3.6,3")]
    public void A_last_line_that_is_cut_short_is_left_out(string end)
    {
        CyclerLog log = Read(Steady(row => $"{row}") + end);
        Assert.That(log.Count, Is.EqualTo(20));
        Assert.That(log.Warnings.Single().ToString(), Does.Contain(":22: the last line is cut short"));
    }

    [TestCase(1)]
    [TestCase(-1)]
    public void Across_a_gap_the_counter_is_trusted_and_a_reset_is_no_charge(int sign)
    {
        // Two pulses of 10 mAh with 500 mAh unlogged between them, and then a reset.
        var text = new StringBuilder("time [s],current [A],voltage [V],capacity [mAh]\n");
        for (int row = 0; row < 44; row++)
        {
            (int level, int at) = Math.DivRem(row, 20);
            int counted = row >= 40 ? 0 : (510 * level) + Math.Clamp(at - 4, 0, 10);
            bool flows = at is >= 5 and < 15;
            double volts = (level == 0 ? 4 : 3.8) - (flows ? 0.1 : 0);
            text.Append(FormattableString.Invariant($"{row + (level > 0 ? 3000 : 0)},{(flows ? -3.6 : 0)},{volts},{sign * counted}\n"));
        }

        CyclerLog log = Read(text.ToString());
        Assert.That(log.Flow.NetDischarge / 3.6, Is.EqualTo(520).Within(1e-6));
        Assert.That(log.Steps().Sum(step => step.Current * step.Seconds) / 3.6, Is.EqualTo(520).Within(1e-6));
        Assert.That(log.Warnings.Select(warning => warning.Location.Line), Is.EqualTo(new[] { 22, 42 }));
    }

    [Test]
    public void Columns_units_and_sign_can_be_named()
    {
        const string Text = "a;b;c\n0;500;3600\n1;500;3600\n";
        Assert.That(() => Read(Text), Throws.TypeOf<InputException>().With.Message.Contains("--column time="));
        var hints = new TableHints
        {
            Columns = [("time", "a"), ("current", "2"), ("voltage", "c")],
            Units = [("time", "h"), ("current", "mA"), ("voltage", "mV")],
        };
        Assert.That(Read(Text, hints).Warnings.Single().Message, Does.Contain("by assumption"));
        CyclerLog log = Read(Text, hints, positiveIsCharge: true);
        Assert.That((log.Flow.NetDischarge, log.Voltage[0], log.Warnings.Count), Is.EqualTo((-1800.0, 3.6, 0)));
    }

    [Test]
    public void A_damaged_export_is_read_in_order_or_refused()
    {
        using var folder = new TempFolder();
        Gen<string> splinters = Gen.OneOfConst("", "\n", ",", "\t", ";", "0", "-", "9999", "1e308", ":", "\"", "N/A");
        int read = 0;
        Gen.Select(Gen.OneOfConst(s_layouts), Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 6], splinters).Array[1, 4]).ForAll(
            sample =>
            {
                string text = sample.Item2.Aggregate(sample.Item1, (whole, edit) => edit.Item1 % whole.Length is var at
                    ? whole[..at] + edit.Item3 + whole[Math.Min(whole.Length, at + edit.Item2)..]
                    : whole);
                try
                {
                    CyclerLog log = new CyclerFile(folder.Write("log.txt", text)).Read();
                    Assert.That(log.Time, Is.Ordered);
                    Assert.That(double.IsFinite(log.Flow.NetDischarge) && log.Steps().All(step => double.IsFinite(step.Current)), Is.True);
                    read++;
                }
                catch (InputException)
                {
                }
            },
            count: 2500);
        Assert.That(read, Is.InRange(500, 2450));
    }
}
