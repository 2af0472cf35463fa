using System.Text.Json.Nodes;

namespace CoSim.Cli.Tests.Data;

/// <summary>From a test on the noisy stand-in to a cell file, and from there to a validation and a scenario.</summary>
public class CellCommandTests
{
    private const string Bench = "cell=scenarios/pulse-test/standin.yaml";
    private TempFolder _folder;
    private ProcessResult _fit;

    private string Cell => _folder.PathOf("fitted.yaml");

    private string Log => _folder.PathOf("pulses/cell.measurements.csv");

    [OneTimeSetUp]
    public void TestAndFit()
    {
        _folder = new TempFolder();
        Tool.Run("run", "scenarios/pulse-test/scenario.yaml", "--swap", Bench, "--out", _folder.PathOf("pulses"), "--no-report");
        _fit = Tool.Run("fit", Log, "--out", Cell, "--json");
    }

    [OneTimeTearDown]
    public void Clean() => _folder.Dispose();

    [Test]
    public void The_known_parameters_are_recovered_within_two_percent()
    {
        JsonObject metrics = _fit.Json()["metrics"]!.AsObject();
        Assert.That(
            metrics.Select(metric => metric.Key), Is.EqualTo(new[] { "capacity", "r0", "rc[0].r", "rc[0].tau", "rc[1].r", "rc[1].tau" }));
        Assert.That(metrics.Select(metric => _fit.Metric(metric.Key)), Is.EqualTo(new[] { 3, 18, 6, 6, 12, 90 }).Within(2).Percent);
        Assert.That(File.ReadAllText(Cell), Does.Contain("cell.measurements.csv").And.Contain("sha256"));
    }

    [Test]
    public void The_fit_predicts_another_test_to_the_noise_and_fails_a_tighter_limit()
    {
        Tool.Run("run", "scenarios/pulse-test/drive.yaml", "--swap", Bench, "--out", _folder.PathOf("drive"), "--no-report");
        string[] validate = ["validate", Cell, _folder.PathOf("drive/cell.measurements.csv"), "--json", "--out"];
        ProcessResult passed = Tool.Run([.. validate, _folder.PathOf("passed"), "--max-rmse", "2mV"]);
        Assert.That((passed.ExitCode, passed.Json()["soc_bands"]!.AsArray().Count), Is.EqualTo((0, 10)), passed.Error);
        Assert.That(passed.Metric("voltage_rmse"), Is.InRange(0.9, 1.5));
        Assert.That(passed.Metric("initial_soc"), Is.EqualTo(60).Within(0.2));
        Assert.That(File.ReadAllText(_folder.PathOf("passed/report.html")), Does.Contain("Passed"));
        Assert.That(File.ReadLines(_folder.PathOf("passed/signals.csv")).First(), Does.Contain("model.voltage [V]"));

        ProcessResult failed =
            Tool.Run([.. validate, _folder.PathOf("failed"), "--max-rmse", "2mV", "--initial-soc", "55%", "--no-report"]);
        Assert.That((failed.ExitCode, failed.Json()["status"]!.GetValue<string>()), Is.EqualTo((1, "failed")));
    }

    [Test]
    public void The_report_opens_in_a_browser()
    {
        Tool.Run("validate", Cell, Log, "--out", _folder.PathOf("page"));
        Browser.OpenReport(_folder.PathOf("page/report.html"));
    }

    [Test]
    public void The_cell_file_drops_into_a_scenario()
    {
        string scenario = _folder.Write("use.yaml", """
            time: { step: 1 s, stop: 30 min }
            components: { pack: { type: battery, cell: fitted.yaml, current_demand: 3 A } }
            metrics: { voltage: final(pack.voltage) }
            """);
        ProcessResult run = Tool.Run("run", scenario, "--out", _folder.PathOf("use"), "--json", "--no-report");
        Assert.That(run.Metric("voltage"), Is.EqualTo(3.74 - (3 * 0.036)).Within(0.002));
    }

    [Test]
    public void An_earlier_cell_file_is_not_replaced_and_a_bare_limit_is_not_guessed()
    {
        ProcessResult again = Tool.Run("fit", Log, "--out", Cell), bare = Tool.Run("validate", Cell, Log, "--max-rmse", "20");
        Assert.That((again.ExitCode, bare.ExitCode), Is.EqualTo((2, 2)));
        Assert.That(again.Error + bare.Error, Does.Contain("--force").And.Contain("20mV"));
    }
}
