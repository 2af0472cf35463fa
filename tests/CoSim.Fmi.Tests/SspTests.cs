using System.Text;
using CoSim.Fmi.Ssp;
using CoSim.Scenarios;
using CsCheck;
using static CoSim.Fmi.Tests.Ssd;

namespace CoSim.Fmi.Tests;

public class SspTests : FmuFixture
{
    private static readonly string s_source = Mirror("a", Bindings(Parameter("real_in", "3")));

    // 3 kW enter the inner system as 4 horses, become 9 horses or 6.75 kW, and leave the top system as 6750 W.
    private static readonly string s_nested = Ssd.System(
        "Root-System",
        s_source + Ssd.System(
            "inner one",
            Mirror("b"),
            Connection("in", "b:real_in") + Connection("out", "b:real_out"),
            Connector("in", "input", "horses") + Connector("out", "output")),
        Connection("a:real_out", "inner one:in", Linear("2", "1")) + Connection("inner one:out", "result"),
        Connector("result", "output", "W"));

    [TestCase("1.0")]
    [TestCase("2.0")]
    public void Values_cross_nested_systems_with_units_and_transformations(string version)
    {
        using ScenarioRun run = Build(s_nested, version);

        Assert.That(Finals(run, "inner one.b.real_out", "Root-System.result"), Is.EqualTo(new[] { 6.75, 6750 }).Within(1e-9));
        Assert.That(run.Recorded[0].FullName, Is.EqualTo("Root-System.result"));
        Assert.That(run.Simulation.Schedule, Is.EqualTo(Schedules.Seconds(1, 2)));
    }

    [Test]
    public void Conversion_can_be_suppressed()
    {
        string connection = Connection("a:length_out", "b:real_in", Linear("0.5", "0"), "suppressUnitConversion='true'");

        Assert.That(Finals(Build(Ssd.System("top", s_source + Mirror("b"), connection)), "b.real_out"), Is.EqualTo(new[] { 50 }));
    }

    [Test]
    public void Later_and_outer_bindings_win_and_the_command_line_wins_over_all()
    {
        string own = Bindings(Parameter("gain", "2") + Parameter("real_in", "1") + Parameter("arm.length", "1"), Parameter("real_in", "5"));
        string system = Ssd.System("top", Ssd.System("sub", Mirror("m", own)), more: Bindings(Parameter("sub.m.arm.length", "30", "cm")));

        Assert.That(Finals(Build(system), "sub.m.real_out", "sub.m.length_out"), Is.EqualTo(new[] { 10, 300 }).Within(1e-9));
        Assert.That(Finals(Build(system, "2.0", "sub.m.arm.length=2 m"), "sub.m.length_out"), Is.EqualTo(new[] { 2000 }));
    }

    [Test]
    public void A_system_parameter_reaches_the_FMUs_that_it_is_connected_to()
    {
        string system = Ssd.System(
            "top", Mirror("m"), Connection("size", "m:arm.length"), Connector("size", "parameter", "cm"), Bindings(Parameter("size", "7")));

        Assert.That(Finals(Build(system), "m.length_out"), Is.EqualTo(new[] { 70 }).Within(1e-9));
        Assert.That(Finals(Build(system, "2.0", "size=1 m"), "m.length_out"), Is.EqualTo(new[] { 1000 }).Within(1e-9));
    }

    [Test]
    public void An_archive_runs_with_its_value_and_mapping_files()
    {
        string binding = Wrap("""
            <ssd:ParameterBinding source='resources/my%20values.ssv' prefix='p.'><ssd:ParameterMapping source='resources/names.ssm'/>
            </ssd:ParameterBinding>
            """);
        Dictionary<string, string> texts = new()
        {
            ["SystemStructure.ssd"] = Document(Ssd.System("top", Mirror("m", source: "resources/m.fmu"), more: binding)),
            ["resources/my values.ssv"] = Set(Parameter("load", "2000", "W") + Parameter("mode", "sport", type: "Enumeration")),
            ["resources/names.ssm"] = $"""
                <ssm:ParameterMapping version='2.0' {Namespaces}>
                <ssm:MappingEntry source='p.load' target='m.real_in'>{Linear("3", "1")}</ssm:MappingEntry>
                <ssm:MappingEntry source='p.mode' target='m.gear_in'>{Table("Enumeration", "sport", "high")}</ssm:MappingEntry>
                </ssm:ParameterMapping>
                """,
        };
        var files = texts.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value));
        Folder.Write("system.ssp", MirrorFmu.Zip([.. files, new("resources/m.fmu", new MirrorFmu(3).Pack())]));

        ProcessResult result = RunTool("run", "system.ssp", "--out", "out", "--no-report");

        Assert.That(result.ExitCode, Is.Zero, result.Error);
        string[][] rows = [.. File.ReadLines(Folder.PathOf("out/signals.csv")).Select(row => row.Split(','))];
        Assert.That(rows[0].Zip(rows[^1]), Does.Contain(("m.real_out [kW]", "7")).And.Contain(("m.gear_out", "5")));
        Assert.That(Leftovers(), Is.Empty);
    }

    [Test]
    public void Arrays_text_and_mapping_tables_pass_connections()
    {
        string values = Parameter("weights", "2 3 4") + Parameter("text_in", "two words", type: "String") + Parameter("int_in", "4");
        string connections = Connection("a:y", "b:u") + Connection("a:text_out", "b:text_in")
            + Connection("a:flag_out", "b:flag_in", Table("Boolean", "false", "true"))
            + Connection("a:int_out", "b:int_in", Table("Integer", "4", "-4"))
            + Connection("a:gear_out", "b:gear_in", Table("Enumeration", "low", "high"));
        using ScenarioRun run = Build(Ssd.System("top", Mirror("a", Bindings(values)) + Mirror("b"), connections));

        Assert.That(Finals(run, "b.y[3]", "b.flag_out", "b.int_out", "b.gear_out"), Is.EqualTo(new[] { 12, 1, -4, 5 }));
        Assert.That(run.Simulation.Probe("b.text_out").Text, Is.EqualTo("two words"));
    }

    [Test]
    public void A_signal_dictionary_joins_systems()
    {
        static string Reference(string kind) => $"""
            <ssd:SignalDictionaryReference name='bus' dictionary='can'><ssd:Connectors>{Connector("p", kind)}</ssd:Connectors>
            </ssd:SignalDictionaryReference>
            """;
        string system = Ssd.System(
            "top",
            Ssd.System("tx", s_source + Reference("input"), Connection("a:real_out", "bus:p"))
            + Ssd.System("rx", Mirror("b") + Reference("output"), Connection("bus:p", "b:real_in")),
            more: "<ssd:SignalDictionaries><ssd:SignalDictionary name='can'/></ssd:SignalDictionaries>");

        Assert.That(Finals(Build(system), "rx.b.real_out"), Is.EqualTo(new[] { 3 }));
    }

    [Test]
    public void A_component_can_be_another_description()
    {
        Folder.Write("part.ssd", Document(s_nested));
        string bindings = Bindings(Parameter("a.real_in", "0"));
        string part = $"<ssd:Component name='part' type='application/x-ssp-definition' source='part.ssd'>{bindings}</ssd:Component>";

        using ScenarioRun run = Build(Ssd.System("top", part + Mirror("m"), Connection("part:result", "m:real_in")));

        Assert.That(Finals(run, "m.real_out"), Is.EqualTo(new[] { 0.75 }).Within(1e-12));
    }

    [TestCase("a:real_out", "c:real_in", "the system has no element 'c'")]
    [TestCase("a:real_out", "b:reel_in", "b has no connector 'reel_in'; did you mean 'real_in'?")]
    [TestCase("a:real_out", "b:real_out", "both give a value")]
    [TestCase("a:length_out", "b:real_in", "a value in millimetre does not convert to kW")]
    [TestCase("a:length_out", "b:arm.length", "must be known before initialisation")]
    [TestCase("a:y", "b:real_in", "a.y has 3 elements and b.real_in has 1")]
    public void A_wrong_connection_is_refused_with_its_line(string start, string end, string expected) => Assert.That(
        Refusal(() => Build(Ssd.System("top", s_source + Mirror("b"), Connection(start, end)))),
        Does.Match(@"system\.ssd:\d+: ").And.Contain(expected));

    [TestCase("source='absent.fmu'", "cannot find the file")]
    [TestCase("source='https://example.invalid/x.fmu'", "nothing is downloaded")]
    [TestCase("source='system.ssd' type='application/x-ssp-definition'", "does one contain itself?")]
    [TestCase("source='mirror.fmu' type='text/x-modelica'", "only FMUs and SSP systems can be run")]
    public void A_wrong_component_is_refused(string attributes, string expected) =>
        Assert.That(Refusal(() => Build(Ssd.System("top", $"<ssd:Component name='m' {attributes}/>"))), Does.Contain(expected));

    [Test]
    public void An_archive_cannot_refer_to_files_outside_it()
    {
        byte[] description = Encoding.UTF8.GetBytes(Document(Ssd.System("top", Mirror("m", source: "../mirror.fmu"))));
        string path = Folder.Write("system.ssp", MirrorFmu.Zip([new("SystemStructure.ssd", description)]));

        Assert.That(Refusal(() => SspSystem.Build(path, [], Options)), Does.Match("system.ssp/SystemStructure.ssd:.*outside the archive"));
    }

    [Test]
    public void A_mangled_description_is_read_or_refused()
    {
        new MirrorFmu(3).WriteTo(Folder);
        string[] pieces = Document(s_nested).Split('\'');
        int refused = 0;

        Gen<string> oddities = Gen.OneOfConst("", "a", "in", "out", "inout", "y", "NaN", "1e999", "%", "kg");
        Gen.Select(Gen.Int[0, (pieces.Length / 2) - 1], oddities).Array[1, 5].ForAll(changes =>
        {
            string[] changed = [.. pieces];
            Array.ForEach(changes, change => changed[(2 * change.Item1) + 1] = change.Item2);
            try
            {
                SspSystem.Build(Folder.Write("system.ssd", string.Join('\'', changed)), [], Options).Dispose();
            }
            catch (InputException)
            {
                refused++;
            }
        });

        Assert.That(refused, Is.InRange(20, 190));
    }

    private static string Table(string type, string source, string target) =>
        $"<ssc:{type}MappingTransformation><ssc:MapEntry source='{source}' target='{target}'/></ssc:{type}MappingTransformation>";

    private ScenarioRun Build(string system, string version = "2.0", params string[] assignments)
    {
        new MirrorFmu(3).WriteTo(Folder);
        return SspSystem.Build(Folder.Write("system.ssd", Document(system, version)), Assignments(assignments), Options);
    }
}
