using System.Text.Json.Nodes;

namespace CoSim.Cli.Tests.Data;

public class InspectTests
{
    private static ProcessResult Inspect(string text, params string[] options)
    {
        using var folder = new TempFolder();
        return Tool.Run(["inspect", folder.Write("data.csv", text), "--json", .. options]);
    }

    [Test]
    public void A_cycle_gives_its_distance_once_its_speed_has_a_unit()
    {
        const string Text = "time [s];speed\n0;0\n10;36,0\n20;0\n";
        ProcessResult refused = Inspect(Text);
        Assert.That((refused.ExitCode, refused.Output), Is.EqualTo((2, "")));
        Assert.That(refused.Error, Does.Contain("data.csv:1").And.Contain("--unit speed="));
        JsonNode json = Inspect(Text, "--unit", "speed=km/h").Json();
        Assert.That(((string?)json["kind"], (int?)json["rows"], (double?)json["duration_s"]), Is.EqualTo(("drive_cycle", 3, 20.0)));
        Assert.That((double?)json["distance_m"], Is.EqualTo(100).Within(1e-9));
    }

    [Test]
    public void A_cycler_log_gives_its_charge_with_discharge_positive()
    {
        JsonNode json = Inspect("Time (h),Current (mA),Voltage (V)\n0,0,4.1\n0,-500,4\n1,-500,3.8\n2,-500,3.5\n").Json();
        Assert.That(
            ((string?)json["kind"], (double?)json["voltage_min_V"], (double?)json["voltage_max_V"]), Is.EqualTo(("cycler", 3.5, 4.1)));
        Assert.That((double?)json["net_discharge_Ah"], Is.EqualTo(1).Within(1e-12));
        Assert.That((string?)json["warnings"]![0], Does.Contain("data.csv:3: the time repeats"));
    }
}
