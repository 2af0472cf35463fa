using System.Text.Json.Nodes;

namespace CoSim.Cli.Tests.Tram;

public class RailInspectionTests
{
    [TestCase("paths/realworld.yaml", "rail_line", "distance_m", 101_800)]
    [TestCase("ttobench/CH_Fribourg_Bern.json", "rail_line", "gradient_min_permille", -16.9)]
    [TestCase("trains/longdistance.yaml", "rail_vehicle", "mass_kg", 443_000)]
    public void Public_files_are_recognised(string file, string kind, string key, double expected)
    {
        JsonNode found = Tool.Run("inspect", Needs.Data($"rail/{file}"), "--json").Json();

        Assert.That(found["kind"]!.GetValue<string>(), Is.EqualTo(kind));
        Assert.That(found[key]!.GetValue<double>(), Is.EqualTo(expected).Within(1e-9));
    }

    [Test]
    public void A_mistake_in_a_line_is_reported_with_its_place()
    {
        using var folder = new TempFolder();

        ProcessResult result = Tool.Run("inspect", folder.Write("line.yaml", "stops: [0 km, 2 km]\ngradient: []\n"));

        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain("line.yaml:2: unknown key 'gradient'").And.Contain("gradients"));
    }
}
