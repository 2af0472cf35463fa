using System.Text;
using CoSim.Scenarios.Tables;

namespace CoSim.Scenarios.Tests.Tables;

public class TableReadingTests
{
    private const string Clean = "time [s],power [kW],air [°C]\n0,1.5,20\n10,-2.25,21\n20,1200,22\n";

    private static Table Parse(string text, TableOptions? options = null) => Table.Parse(text, "t.csv", options);

    private static void AssertIsClean(Table table)
    {
        Assert.That(TimeAxis.Read(table).Seconds, Is.EqualTo(new[] { 0, 10, 20 }));
        Assert.That(table.Require("power").Si("W"), Is.EqualTo(new[] { 1500, -2250, 1.2e6 }).Within(1e-9));
        Assert.That(table.Require("air").Si("K"), Is.EqualTo(new[] { 293.15, 294.15, 295.15 }).Within(1e-9));
    }

    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-16BE", false)]
    [TestCase("utf-32", true)]
    [TestCase("windows-1252", false)]
    [TestCase("ibm850", false)]
    [TestCase("macintosh", false)]
    [TestCase("gb2312", false)]
    public void Every_encoding_gives_the_same_table(string name, bool isMarked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        using var folder = new TempFolder();
        AssertIsClean(Table.Read(folder.Write("é t.csv", [.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)])));
    }

    [TestCase("time [s];power [kW];air [°C]\r\n0;1,5;20\r\n10;-2,25;21\r\n20;1.200;22")]
    [TestCase("sep=;\ntime [s];power [kW];air [°C]\n0;1.5;20\n10;-2.25;21\n20;1200;22\n")]
    [TestCase("time [s]\tpower [kW]\tair [°C]\t\r0\t1,5\t20\t\r10\t\u22122,25\t21\t\r20\t1 200\t22\t\r")]
    [TestCase("time [s]  power [kW]  air [°C]\n-------- ------- ----\n  0   1.5  20\n 10 -2.25  21\n 20 1.2E+3 22\n")]
    [TestCase("\"time, s\",\"power, kW\",\"air, °C\"\n\"0\",\"1.5\",\"20\"\n\"10\",\"-2.25\",\"21\"\n\"20\",\"1,200\",\"22\"\n")]
    [TestCase(
        "Depot load,,\nMade on,2024-01-31,\n,,\n\nTIME (S),POWER (KW),AIR (DEG C)\n\n0,1.5,20\n,,\n10,-2.25,21\n20,1200,22\n\nby hand\n")]
    [TestCase("# a note, with a comma\n# time [s],power [kW],air [°C]\n0,1.5,20\n# half way\n10,-2.25,21\n20,1200,22\n")]
    [TestCase("time,power,air\ns,kW,°C\n0,1.5,20\n10,-2.25,21\ntime,power,air\ns,kW,°C\n20,1200,22\n")]
    [TestCase("time_s|power_kW|air_degC\n0|1.5|20\n10|-2.25|21\n20|1200|22\n")]
    [TestCase(",Time/s,Power in kW,Air / °C\n0,0,1.5,20\n1,10,-2.25,21\n2,20,1200,22\n")]
    [TestCase("TITLE\tof this\nTime, secs Power, kW Air, degC\n0\t1.5\t20\n10\t-2.25\t21\n20\t1200\t22\n\u001A")]
    [TestCase("time,power [kW],air [°C]\n0:00:00,1.5,20\n0:00:10,-2.25,21\n0d 00:00:20.0,1200,22\n")]
    [TestCase("Title\r\n\"time [s],\"\"power, kW\"\",air [°C]\"\r\n\"0,1.5,20\"\r\n\"10,-2.25,21\";\r\n\"20,1200,22\"\r\n")]
    public void Other_ways_of_saving_give_the_same_table(string text) => AssertIsClean(Parse(text));

    [Test]
    public void One_column_of_quoted_decimal_commas_is_not_taken_for_quoted_rows() =>
        Assert.That(Parse("x [m]\n\"1,5\"\n\"2,25\"\n\"3,5\"\n").Require("x").Numbers(), Is.EqualTo(new[] { 1.5, 2.25, 3.5 }));

    [TestCase("time [s],x [m]\n\n0,1\n1,abc\n2,3\n", "t.csv:4: 'abc' in column 'x [m]' is not a number")]
    [TestCase("time [s],x [m]\nabc,1\n1,2\n2,3\n3,4\n", "t.csv:2: 'abc'")]
    [TestCase("time [s],x [m]\n#VALUE!,1\n1,2\n2,3\n3,4\n", "t.csv:2: '#VALUE!'")]
    [TestCase("time [s],x [m]\n0,1\n1,2\n2,3\n3O,4\n", "t.csv:5: '3O'")]
    [TestCase("time [s],x [m]\n0,1\n1,\n2,3\n", "t.csv:3: column 'x [m]' is empty")]
    [TestCase("time [s],x [m]\n0,1,5\n1,2,5\n", "t.csv:2: the row has 3 cells")]
    [TestCase("time [s]\tx [m]\n0\t1,500\n1\t2,250\n", "t.csv:2: the comma in '1,500' could mark decimals or thousands")]
    [TestCase("time [s],x\n0,1\n", "t.csv:1: column 'x' has no unit")]
    [TestCase("time [s],x [kg]\n0,1\n", "is in kg, which does not convert to m")]
    [TestCase("time [s],x [furlong]\n0,1\n", "unknown unit 'furlong'")]
    [TestCase("time [s],xx [m]\n0,1\n", "there is no column 'x'")]
    [TestCase("time [s],x [m]\n0,1\n2,1\n1,1\n", "t.csv:4: the time goes back")]
    [TestCase("date,x [m]\n01/02/2024,1\n01/03/2024,1\n", "t.csv:2: '01/02/2024' could have the day or the month first")]
    [TestCase("time [s],x [m]\n", "no rows of data")]
    [TestCase(" \n,,\n", "the file is empty")]
    public void A_fault_is_named_with_its_line(string text, string message) => Assert.That(
        () =>
        {
            Table table = Parse(text);
            TimeAxis.Read(table).RequireOrder(table);
            table.Require("x").Si("m");
        },
        Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase("2024-02-13 23:30", "2024-02-14T00:30:00")]
    [TestCase("13.02.2024 23:30", "14.2.2024 0:30")]
    [TestCase("2/13/2024 11:30:00 PM", "2/14/2024 12:30:00 AM")]
    [TestCase("13/02/24 23:30", "14/02/24 00:30")]
    [TestCase("13-Feb-2024 23:30", "Feb 14 2024 00:30")]
    [TestCase("20240213:2330", "20240214:0030")]
    [TestCase("2024-02-13T23:30:00+01:00", "2024-02-13T23:30:00Z")]
    [TestCase("2024-02-13;23:30", "2024-02-14;00:30")]
    public void Dates_count_from_the_first_of_January(string first, string second)
    {
        Table table = Parse($"{(first.Contains(';') ? "date;" : "")}time;x\n{first};1\n{second};2\n");
        double start = ((31 + 12) * 86_400) + (23.5 * 3600);
        Assert.That(TimeAxis.Read(table).Seconds, Is.EqualTo(new[] { start, start + 3600 }));
    }

    [TestCase("45335.75")]
    [TestCase("1707847200")]
    public void A_date_may_be_a_spreadsheet_number_or_Unix_time(string number) => Assert.That(
        TimeAxis.Read(Parse($"date,x\n{number},1\n")).FirstDate, Is.EqualTo(new DateTimeOffset(2024, 2, 13, 18, 0, 0, TimeSpan.Zero)));

    [TestCase("01/02/2024 23:00", "02/02/2024 00:00", 2)]
    [TestCase("01/02/2024 23:00", "01/03/2024 00:00", 1)]
    public void Passing_midnight_shows_which_number_is_the_day(string first, string second, int month) =>
        Assert.That(Parse($"time,x\n{first},1\n{second},2\n").Require("time").Dates()[0].Month, Is.EqualTo(month));

    [TestCase("speed_km_h", "speed", "km/h")]
    [TestCase("SPEED (KM/H)", "SPEED", "km/h")]
    [TestCase("Speed km/h", "Speed", "km/h")]
    [TestCase("cycMps", "cyc", "m/s")]
    [TestCase("(Q-Qo)/mA.h", "(Q-Qo)", "mAh")]
    [TestCase("current_a", "current", "A")]
    [TestCase("Load [MW]", "Load", "MW")]
    [TestCase("Load [mW]", "Load", "mW")]
    [TestCase("motor_a", "motor_a", null)]
    [TestCase("voltage_min", "voltage_min", null)]
    [TestCase("ox/red", "ox/red", null)]
    public void A_header_splits_into_name_and_unit(string header, string name, string? unit)
    {
        TableColumn column = Parse($"n;{header}\n0;1\n").Columns[1];
        Unit? expected = unit is null ? null : Unit.Parse(unit);
        Assert.That((column.Name, column.Unit?.Dimension), Is.EqualTo((name, expected?.Dimension)));
        Assert.That(column.Unit?.Factor ?? 0, Is.EqualTo(expected?.Factor ?? 0).Within(1e-10).Percent);
    }

    [Test]
    public void Text_cells_keep_their_digits_quotes_and_lines()
    {
        const string Text = "id,name\n007,\"Main \"\"St\"\",\nNorth\"\n#8,5\" pipe\n";
        Table table = Table.Read(new MemoryStream(Encoding.UTF8.GetBytes(Text)), "stops.txt", new TableOptions { HeaderIsFirst = true });
        Assert.That(new[] { table.Columns[0].Text(0), table.Columns[1].Text(0), table.Columns[0].Text(1), table.Columns[1].Text(1) },
            Is.EqualTo(new[] { "007", "Main \"St\",\nNorth", "#8", "5\" pipe" }));
        Assert.That(table.LocationOf(1).Line, Is.EqualTo(4));
    }

    [Test]
    public void Preamble_and_footer_are_kept_and_a_total_is_reported()
    {
        Table table = Parse($"Latitude,45.0\n{Clean}Total,1199.25,63\n");
        Assert.That((table.Preamble[0][1], table.RowCount, table.Footer[0][0]), Is.EqualTo(("45.0", 3, "Total")));
        Assert.That(table.Warnings.Single().Location.Line, Is.EqualTo(6));
    }

    [Test]
    public void A_stream_of_unknown_length_stops_at_the_limit()
    {
        var packed = new MemoryStream();
        using (var packing = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest, leaveOpen: true))
            packing.Write(new byte[3 << 20]);
        packed.Position = 0;
        using var unpacking = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionMode.Decompress);
        Assert.That(() => Files.TextFile.ReadBytes(unpacking, "x", 1 << 20), Throws.Exception.Message.Contains("limit of 1 MiB"));
    }
}
