using System.IO.Compression;
using System.Text;
using CoSim.Scenarios.Tables;

namespace CoSim.Scenarios.Tests.Tables;

public class WorkbookTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static string Text(string at, string text) => $"<c r='{at}' t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Number(string at, string value, int style = 0) => $"<c r='{at}' s='{style}'><v>{value}</v></c>";

    // Style 1 is a date with a time, and style 2 a percentage.
    private static byte[] Workbook()
    {
        static string Sheet(string rows) => $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>";
        static string Link(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";
        Dictionary<string, string> parts = new()
        {
            ["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='Notes' sheetId='1' r:id='a'/>"
                + "<sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Link("a", "worksheet", "worksheets/sheet1.xml") + Link("b", "worksheet", "worksheets/sheet2.xml")
                + Link("c", "styles", "styles.xml") + "</Relationships>",
            ["xl/styles.xml"] = $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/>"
                + "<xf numFmtId='10' applyNumberFormat='1'/></cellXfs></styleSheet>",
            ["xl/worksheets/sheet1.xml"] = Sheet($"<row r='1'>{Text("A1", "Read me")}</row>"),
            ["xl/worksheets/sheet2.xml"] = Sheet(
                $"<row r='1'>{Text("A1", "Title")}</row><row r='3'>{Text("A3", "Time")}{Text("B3", "Power\n[kW]")}{Text("C3", "SOC")}</row>"
                + $"<row r='4'>{Number("A4", "45292", 1)}{Number("B4", "1.234")}{Number("C4", "0.5", 2)}</row>"
                + $"<row r='5'>{Number("A5", "45292.25", 1)}{Number("B5", "2")}{Number("C5", "0.075", 2)}</row>"),
        };
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string xml) in parts)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }

    [Test]
    public void The_sheet_with_the_data_is_read_with_its_dates_and_percentages()
    {
        Table table = Table.Read(new MemoryStream(Workbook()), "load.xlsx");
        Assert.That(TimeAxis.Read(table).Seconds, Is.EqualTo(new[] { 0, 6 * 3600 }));
        Assert.That(table.Require("power").Si("W"), Is.EqualTo(new[] { 1234, 2000 }).Within(1e-9));
        Assert.That(table.Require("soc").Si("1"), Is.EqualTo(new[] { 0.5, 0.075 }));
        Assert.That(table.LocationOf(1).Line, Is.EqualTo(5));
    }

    [Test]
    public void A_misspelt_sheet_gets_a_suggestion() => Assert.That(
        () => Table.Read(new MemoryStream(Workbook()), "load.xlsx", new TableOptions { Sheet = "Dta" }),
        Throws.TypeOf<InputException>().With.Message.Contains("did you mean 'Data'"));

    [Test]
    public void A_damaged_workbook_is_refused() => Assert.That(
        () => Table.Read(new MemoryStream(Workbook()[..300]), "load.xlsx"),
        Throws.TypeOf<InputException>().With.Message.Contains("cannot be read as a workbook"));
}
