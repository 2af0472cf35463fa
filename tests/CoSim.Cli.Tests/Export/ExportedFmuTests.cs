using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using CoSim.Cli.Export;

namespace CoSim.Cli.Tests.Export;

/// <summary>Tests of the real native library. The first export of a checkout builds it.</summary>
public class ExportedFmuTests
{
    private const string Bus = "scenarios/electric-bus/scenario.yaml";

    private TempFolder _folder = null!;

    [OneTimeSetUp]
    public void ExportTheBattery()
    {
        _folder = new TempFolder();
        Export(Bus, "pack2.fmu", "--component", "pack", "--fmi", "2");
        Export(Bus, "pack3.fmu", "--component", "pack", "--fmi", "3");
    }

    [OneTimeTearDown]
    public void CleanUp() => _folder.Dispose();

    [Test]
    public void The_exported_battery_swapped_back_into_the_bus_gives_the_same_results()
    {
        JsonObject Metrics(params string[] swap) =>
            Tool.Run(["run", Bus, "--json", "--no-report", "--force", "--out", _folder.PathOf("bus"), .. swap])
                .Json()["metrics"]!.AsObject();

        JsonObject builtIn = Metrics();
        foreach (string fmu in (string[])["pack2.fmu", "pack3.fmu"])
        {
            JsonObject swapped = Metrics("--swap", $"pack={_folder.PathOf(fmu)}");
            foreach ((string name, JsonNode? metric) in builtIn)
                Assert.That((double)swapped[name]!["value"]!, Is.EqualTo((double)metric!["value"]!).Within(1e-9), $"{name} with {fmu}");
        }
    }

    [Test]
    public void A_C_host_with_no_dotnet_on_its_path_loads_steps_restores_and_reloads_it()
    {
        Needs.Linux();
        string host = _folder.PathOf("host"), unpacked = _folder.PathOf("unpacked");
        ProcessResult compiled =
            ChildProcess.Run(Needs.Program("gcc"), "tests/CoSim.Cli.Tests/Export/host.c", "-o", host, "-pthread", "-ldl");
        Assert.That(compiled.ExitCode, Is.Zero, compiled.Error);
        ZipFile.ExtractToDirectory(_folder.PathOf("pack3.fmu"), unpacked);
        XElement description = XElement.Parse(File.ReadAllText($"{unpacked}/modelDescription.xml"));
        string Reference(string name) =>
            (string)description.Descendants("Float64").Single(each => (string?)each.Attribute("name") == name).Attribute("valueReference")!;

        ProcessResult result = ChildProcess.Run(
            Needs.Program("env"), "-i", host, Directory.GetFiles(unpacked, "*.so", SearchOption.AllDirectories).Single(),
            $"{unpacked}/resources/", (string)description.Attribute("instantiationToken")!, Reference("power_demand"), Reference("soc"));
        Assert.That((result.ExitCode, result.Error), Is.EqualTo((0, "")));

        // The same 100 s at 50 kW, by the tool.
        string scenario = _folder.Write("alone.yaml", $$"""
            time: { step: 1 s, stop: 100 s }
            components:
              pack: { type: battery, cell: '{{Repository.PathOf("scenarios/electric-bus/cell.yaml")}}', series: 270, parallel: 6,
                      initial_soc: 90 %, power_demand: 50 kW }
            metrics: { soc: final(pack.soc) }
            """);
        double expected = Tool.Run("run", scenario, "--json", "--no-report", "--out", _folder.PathOf("alone")).Metric("soc");
        double[] charges = [.. result.Output.Split('\n')[..^1].Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        Assert.That(charges, Has.Length.EqualTo(3).And.All.EqualTo(expected).Within(1e-12));
    }

    [Test]
    public void A_fitted_cell_exports_like_any_other()
    {
        string cell = _folder.PathOf("fitted cell.yaml");
        Tool.Run("run", "scenarios/pulse-test/scenario.yaml", "--no-report", "--out", _folder.PathOf("pulses"));
        Assert.That(Tool.Run("fit", _folder.PathOf("pulses/signals.csv"), "--out", cell).ExitCode, Is.Zero);
        string scenario = _folder.Write("fitted.yaml", """
            time: { step: 1 s, stop: 10 min }
            components: { pack: { type: battery, cell: fitted cell.yaml, current_demand: 3 A } }
            """);
        Export(scenario, "fitted.fmu", "--component", "pack");

        double FinalVoltage(string file, string name)
        {
            Tool.Run("run", file, "--no-report", "--out", _folder.PathOf(name));
            string[][] rows = [.. File.ReadLines(_folder.PathOf($"{name}/signals.csv")).Select(line => line.Split(','))];
            return double.Parse(rows[601][Array.FindIndex(rows[0], title => title.Contains("voltage"))], CultureInfo.InvariantCulture);
        }

        double expected = FinalVoltage(scenario, "built-in");
        File.Delete(cell);
        Assert.That(FinalVoltage(_folder.PathOf("fitted.fmu"), "exported"), Is.EqualTo(expected).Within(1e-9));
    }

    [Test]
    public void Exporting_again_gives_the_same_bytes()
    {
        Export(Bus, "elsewhere/again.fmu", "--component", "pack", "--fmi", "3");
        Assert.That(File.ReadAllBytes(_folder.PathOf("elsewhere/again.fmu")).SequenceEqual(File.ReadAllBytes(_folder.PathOf("pack3.fmu"))));
    }

    [Test]
    public void A_nested_FMU_is_refused_and_so_is_replacing_a_foreign_file()
    {
        string nested = _folder.Write("nested.yaml", "{ time: { step: 1, stop: 1 }, components: { inner: { fmu: pack2.fmu } } }");
        ProcessResult result = Tool.Run("export", nested, "--out", _folder.PathOf("nested.fmu"));
        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain("nested.yaml:1").And.Contain("cannot hold another FMU"));

        string foreign = _folder.Write("supplier.fmu", "the only copy");
        Assert.That((Tool.Run("export", Bus, "--out", foreign).ExitCode, File.ReadAllText(foreign)), Is.EqualTo((2, "the only copy")));
    }

    private void Export(string scenario, string name, params string[] options)
    {
        ProcessResult result = Tool.Run(["export", scenario, "--out", _folder.PathOf(name), .. options]);
        if (result.Error.Contains(LibraryBuilder.NoLinker, StringComparison.Ordinal))
            throw Needs.Missing(LibraryBuilder.NoLinker);
        Assert.That(result.ExitCode, Is.Zero, result.Error);
    }
}
