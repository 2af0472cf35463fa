using System.IO.Compression;
using System.Xml.Linq;
using CoSim.Fmi.Export.Model;
using CoSim.Fmi.Export.Packing;

namespace CoSim.Fmi.Export.Tests;

[SetCulture("de-DE")]
public class ArchiveTests
{
    private const string Bus = "scenarios/electric-bus/scenario.yaml";

    [Test]
    public void A_scenario_offers_its_parameters_unconnected_inputs_and_recorded_signals()
    {
        using var fmu = new Exported(Exported.Pack + "\nrecord: [pack.soc, meter.*]");
        Assert.That(fmu.Names(Role.Parameter), Is.EqualTo(new[] { "strings", "charge", "load", "cooled", "mode" }));
        Assert.That(fmu.Names(Role.CalculatedParameter), Is.EqualTo(new[] { "capacity" }));
        Assert.That(fmu.Names(Role.Input), Is.EquivalentTo(new[] { "pack.current_demand", "meter.rate" }));
        Assert.That(fmu.Names(Role.Output), Is.EqualTo(new[] { "pack.soc", "meter.value" }));
    }

    [Test]
    public void A_component_has_bare_ports_and_only_the_parameters_and_files_that_it_reads()
    {
        using var fmu = new Exported(Bus, "pack", 2, "strings=4", "bus.mass=12 t");
        Assert.That(fmu.Names(Role.Parameter), Is.EqualTo(new[] { "strings" }));
        Assert.That(fmu.Variables[(int)fmu["strings"]].Start, Is.EqualTo(4));
        Assert.That(fmu.Names(Role.Input), Is.EqualTo(new[] { "power_demand", "current_demand" }));
        using ZipArchive zip = ZipFile.OpenRead(fmu.Archive);
        Assert.That(zip.Entries.Select(entry => entry.Name), Has.Member("cell.yaml").And.No.Member("city-line.yaml"));
        Assert.That(zip.Entries.Select(entry => entry.FullName), Has.Member("binaries/linux64/cosim_pack.so").And.None.Contains("\\"));
    }

    [Test]
    public void A_parameter_is_in_SI_with_its_written_unit_for_display_and_its_comment_as_description()
    {
        using var fmu = new Exported(Exported.Pack);
        XElement Named(string name) => fmu.Description.Descendants().Single(element => (string?)element.Attribute("name") == name);
        Assert.That(Named("charge").ToString(), Does.Contain("unit=\"1\" displayUnit=\"%\" start=\"0.8\""));
        Assert.That((double?)Named("%").Attribute("factor"), Is.EqualTo(100));
        Assert.That((string?)Named("strings").Attribute("description"), Is.EqualTo("Strings in parallel"));
        Assert.That(Named("W").Element("BaseUnit")!.ToString(), Is.EqualTo("""<BaseUnit kg="1" m="2" s="-3" />"""));
    }

    [Test]
    public void The_model_structure_of_FMI_2_counts_from_one()
    {
        using var fmu = new Exported(Exported.Pack, version: 2);
        XElement description = fmu.Description;
        string[] causalities = [.. description.Descendants("ScalarVariable").Select(each => (string)each.Attribute("causality")!)];
        string[] Listed(string list) =>
            [.. description.Descendants(list).Elements().Select(each => causalities[(int)each.Attribute("index")! - 1])];
        Assert.That(Listed("Outputs"), Is.EqualTo(causalities.Where(causality => causality == "output")));
        Assert.That(Listed("InitialUnknowns"), Is.EqualTo(causalities.Where(causality => causality is "output" or "calculatedParameter")));
    }

    [Test]
    public void The_same_scenario_in_another_folder_gives_the_same_bytes_and_another_value_another_token()
    {
        using Exported first = new(Exported.Pack), second = new(Exported.Pack), other = new(Exported.Pack, null, 3, "pack.series=2");
        Assert.That(File.ReadAllBytes(second.Archive), Is.EqualTo(File.ReadAllBytes(first.Archive)));
        Assert.That(other.Token, Is.Not.EqualTo(first.Token));
    }

    [Test]
    public void Any_name_stays_text_and_gives_a_legal_identifier()
    {
        using var fmu = new Exported("name: \"3 kV <Żywiec> & \\\"co\\\"\\x01\"\n" + Exported.Pack);
        Assert.That((string?)fmu.Description.Attribute("modelName"), Is.EqualTo("3 kV <Żywiec> & \"co\" "));
        Assert.That((string?)fmu.Description.Element("CoSimulation")!.Attribute("modelIdentifier"), Is.EqualTo("cosim_3_kv_ywiec_co"));
    }

    [Test]
    public void Libraries_can_be_taken_from_an_earlier_export()
    {
        using var fmu = new Exported(Exported.Pack, version: 2);
        Assert.That(FmuArchiveWriter.LibrariesOf(fmu.Archive).Select(found => found.Platform), Is.EqualTo(FmuPlatform.All));
        Assert.That(() => FmuArchiveWriter.LibrariesOf(Repository.PathOf("LICENSE")).ToArray(), Throws.TypeOf<InputException>());
    }

    [TestCase("pak", "", "did you mean 'pack'")]
    [TestCase("meter", "meter.enabled=false", "switched off")]
    [TestCase(null, "pack.swap.file=other.fmu", "cannot hold another FMU")]
    [TestCase(null, "pack.swap.file=bench.yaml", "cannot drive a device")]
    public void What_cannot_be_exported_is_refused_with_the_reason(string? component, string assignment, string reason) => Assert.That(
        () => new Exported(Exported.Pack, component, 3, assignment.Length > 0 ? [assignment] : []),
        Throws.TypeOf<InputException>().With.Message.Contains(reason));
}
