using System.Text.Json.Nodes;

namespace CoSim.Cli.Tests.Commands;

[Parallelizable(ParallelScope.Children)]
public class RunCommandTests
{
    // x' = -x by Euler's method, whose error at t = 1 halves with the step.
    private const string Decay = """
        parameters: { pole: 99 s }
        time: { step: 0.1 s, stop: 1 s }
        components:
          x: { type: integrator, initial: 1 m }
          slope: { type: formula, value: -x.value / 1 s }
          trap: { type: formula, value: 1 s / (time - pole) }
        connections: [slope.value -> x.rate]
        metrics: { end: final(x.value) }
        """;

    private static string[] Run(TempFolder folder, params string[] options) =>
        ["run", folder.Write("decay.yaml", Decay), "--out", folder.PathOf("out"), "--no-report", .. options];

    [Test]
    public void Json_is_the_summary_alone_and_an_earlier_result_is_kept()
    {
        using var folder = new TempFolder();

        ProcessResult first = Tool.Run(Run(folder, "--json")), second = Tool.Run(Run(folder, "--stop", "2"));

        Assert.That(first.Metric("end"), Is.EqualTo(Math.Pow(0.9, 10)).Within(1e-12));
        Assert.That((second.ExitCode, second.Output), Is.EqualTo((2, "")));
        Assert.That(JsonNode.DeepEquals(first.Json(), JsonNode.Parse(File.ReadAllText(folder.PathOf("out/summary.json")))));
    }

    [Test]
    public void Check_step_shows_how_far_each_metric_moves()
    {
        using var folder = new TempFolder();

        Assert.That(Tool.Run(Run(folder, "--check-step")).Output, Does.Match(@"end +0\.34868 +m +0\.35849 +\+2\.813 %"));
    }

    [Test]
    public void Check_names_the_loop_and_its_delay()
    {
        using var folder = new TempFolder();

        JsonNode check = Tool.Run("check", folder.Write("decay.yaml", Decay), "--json").Json();

        Assert.That(check["loops"]!.ToJsonString(), Is.EqualTo("""[["slope","x"]]"""));
        Assert.That((string?)check["delayed"]!.AsArray().Single(), Does.StartWith("x.value -> slope."));
    }

    [Test]
    public void A_failed_run_exits_1_and_keeps_its_rows()
    {
        using var folder = new TempFolder();

        ProcessResult result = Tool.Run(Run(folder, "--set", "pole=0.5 s", "--json"));

        Assert.That((result.ExitCode, (string?)result.Json()["status"]), Is.EqualTo((1, "failed")));
        Assert.That(result.Error.Trim(), Is.EqualTo("error: trap at t = 0.5 s: trap.value is infinite"));
        Assert.That(File.ReadAllLines(folder.PathOf("out/signals.csv")), Has.Length.EqualTo(1 + 6));
    }

    [TestCase("99 s", "2", "energy does not add up between bus, pack")]
    [TestCase("2 s", "1", "counting a last step that was cut short")]
    public void A_residual_is_put_down_to_its_cause(string pole, string gain, string cause)
    {
        using var folder = new TempFolder();
        string scenario = folder.Write("bus.yaml", $$"""
            time: { step: 1 s, stop: 4 s }
            components:
              bus:
                { type: road_vehicle, mass: 1 t, frontal_area: 1 m2, drag_coefficient: 1, motor: { power: 9 kW }, auxiliary_power: 1 kW }
              trap: { type: formula, value: "{{gain}} * bus.power * (time - {{pole}}) / (time - {{pole}})" }
              pack: { type: energy_store, capacity: 1 kWh }
            connections: [trap.value -> pack.power_demand]
            """);

        ProcessResult result = Tool.Run("run", scenario, "--out", folder.PathOf("out"), "--no-report");

        Assert.That(result.Output + result.Error, Does.Contain(cause));
    }

    // A script starts its background jobs with the signal ignored.
    [TestCase("")]
    [TestCase("trap '' INT;")]
    public void Ctrl_C_exits_130_and_keeps_what_was_recorded(string prelude)
    {
        Needs.Linux();
        using var folder = new TempFolder();
        string[] arguments = Run(folder, "--stop", "90", "--step", "0.01", "--realtime", "--json");
        using var run = new ChildProcess("sh", ["-c", $"{prelude} exec \"$0\" \"$@\"", Tool.Path, .. arguments], folder.Root);
        run.WaitUntil(() => new FileInfo(folder.PathOf("out/signals.csv")) is { Exists: true, Length: > 200 });

        run.Signal("INT");
        ProcessResult result = run.Wait();

        Assert.That((result.ExitCode, (string?)result.Json()["status"]), Is.EqualTo((130, "interrupted")));
        string lastValue = File.ReadAllLines(folder.PathOf("out/signals.csv"))[^1].Split(',')[1];
        Assert.That(Quantity.Parse(lastValue).Si, Is.EqualTo(result.Metric("end")));
    }

    [TestCase("--sett", "did you mean '--set'")]
    [TestCase("--set=pol=1", "did you mean 'pole'")]
    [TestCase("--step=0", "--step: time.step: 0 must be at least")]
    [TestCase("--swap=x=notes.txt", "x can be swapped for")]
    public void Bad_input_exits_2_with_its_cause_and_writes_nothing(string option, string cause)
    {
        using var folder = new TempFolder();

        ProcessResult result = Tool.Run(Run(folder, option));

        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(cause).And.Not.Contain("   at "));
        Assert.That(folder.PathOf("out"), Does.Not.Exist);
    }
}
