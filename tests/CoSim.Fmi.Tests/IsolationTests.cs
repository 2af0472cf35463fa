using System.Globalization;
using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

public class IsolationTests : FmuFixture
{
    private static readonly MirrorFmu s_fmu = new(2);

    [Test]
    public void A_crash_ends_the_run_with_the_name_the_time_and_the_results_so_far()
    {
        s_fmu.WriteTo(Folder);

        ProcessResult result = RunTool(
            "run", "mirror.fmu", "--isolate", "--set", "fault=crash", "--set", "fault_time=2", "--out", "out", "--no-report", "--json");

        Assert.That(result.ExitCode, Is.EqualTo(1));
        Assert.That(result.Error, Does.Contain(
            "mirror at t = 2 s: the FMU crashed while stepping (invalid memory access). The FMU says: last words"));
        Assert.That((string?)result.Json()["status"], Is.EqualTo("failed"));
        Assert.That(
            File.ReadLines(Folder.PathOf("out/signals.csv")).Skip(1).Select(row => row.Split(',')[0]), Is.EqualTo(new[] { "0", "1", "2" }));
        Assert.That(Leftovers(), Is.Empty);
    }

    [Test]
    public void An_FMU_that_calls_exit_takes_only_its_own_process_along() =>
        Assert.That(Failure(Lone(s_fmu, "isolate=true", "fault=exit")), Does.Contain("crashed while stepping (exit code 7)"));

    [Test]
    public void A_hang_ends_the_run_and_the_child()
    {
        using ScenarioRun run = Lone(s_fmu, "isolate=true", "timeout=4 s", "fault=hang", "fault_time=3");
        Variable process = run.Simulation.Probe("mirror.process");

        Assert.That(Failure(run), Does.StartWith("mirror at t = 3 s: the FMU did not answer within 4 s while stepping"));
        Assert.That(IsAlive((int)process.Value), Is.False);
    }

    [Test]
    public void A_hang_at_shutdown_costs_only_a_warning()
    {
        using ScenarioRun run = Lone(s_fmu, "isolate=true", "timeout=4 s", "fault=hang at the end");

        Assert.That(IsAlive((int)Finals(run, "mirror.process")[0]), Is.False);
        Assert.That(run.Simulation.Status, Is.EqualTo(RunStatus.Completed));
        Assert.That(run.Simulation.Warnings.Single(), Does.Contain("while shutting down"));
    }

    [TestCase("KILL", 137)]
    [TestCase("TERM", 130)]
    public void Neither_a_hanging_child_nor_the_files_outlive_the_parent(string signal, int exitCode)
    {
        s_fmu.WriteTo(Folder);
        using ChildProcess tool = StartTool("run", "mirror.fmu", "--isolate", "--set", "fault=hang", "--no-report");
        tool.WaitUntil(() => tool.Text.Contains("hanging"));
        int[] children = Directory.GetDirectories($"/proc/{tool.Id}/task")
            .SelectMany(task => File.ReadAllText($"{task}/children").Split(' '))
            .Where(id => id.Length > 0).Select(id => int.Parse(id, CultureInfo.InvariantCulture)).ToArray();

        tool.Signal(signal);

        Assert.That(tool.Wait().ExitCode, Is.EqualTo(exitCode));
        Assert.That(children, Is.Not.Empty);
        Assert.That(() => children.Any(IsAlive), Is.False.After(60_000, 20));
        Assert.That(Leftovers(), Is.Empty);
    }

    [Test]
    public void A_crash_without_isolation_leaves_advice_and_no_files_of_any_process_that_has_ended()
    {
        s_fmu.WriteTo(Folder);
        Folder.Write(Path.Combine(UnpackRoot, "cosim-fmu-ended/lock"), "\n");
        string held = Folder.Write(Path.Combine(UnpackRoot, "cosim-fmu-running/lock"), "\n");
        using FileStream holder = File.Open(held, FileMode.Open, FileAccess.Write, FileShare.None);

        ProcessResult result = RunTool("run", "mirror.fmu", "--set", "fault=crash", "--no-report");

        Assert.That(result.ExitCode, Is.Not.Zero);
        Assert.That(result.Error, Does.Contain("If an FMU crashed, --isolate names it"));
        Assert.That(Leftovers(), Is.EqualTo(new[] { Path.GetDirectoryName(held) }));
    }

    [TestCase(null, true)]
    [TestCase(false, false)]
    public void Beside_hardware_an_FMU_is_isolated_unless_told_otherwise(bool? isolate, bool expected)
    {
        var settings = new Settings { ["fmu"] = s_fmu.WriteTo(Folder) };
        if (isolate is not null)
            settings["isolate"] = isolate;
        var system = new SystemBuilder();
        system.Add("device", new Device());
        system.Add("m", new Fmu(settings, Options));
        using Simulation simulation = system.Build(Schedules.Seconds(1, 1));
        Variable process = simulation.Probe("m.process");

        simulation.Run();

        Assert.That(process.Value != Environment.ProcessId, Is.EqualTo(expected));
    }

    [Test]
    public void In_a_study_a_crash_fails_only_its_design()
    {
        Load(s_fmu, """
            components: { m: { fmu: mirror.fmu, real_in: 1 kW, parameters: { fault: crash } } }
            metrics: { total: final(m.integral) }
            """);
        Folder.Write("study.yaml", "scenario: scenario.yaml\nvariables: { m.fault_time: [1, 9] }\nmaximize: [total]");

        ProcessResult result = RunTool("optimize", "study.yaml", "--isolate", "--out", "out", "--no-report", "--json");

        Assert.That(result.ExitCode, Is.Zero, result.Error);
        Assert.That((double?)result.Json()["best"]!["variables"]!["m.fault_time"], Is.EqualTo(9));
        Assert.That(File.ReadAllText(Folder.PathOf("out/designs.csv")), Does.Contain("the FMU crashed"));
    }

    // A child that nobody has waited for yet is still listed, in the state Z.
    private static bool IsAlive(int id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private sealed class Device : Component
    {
        public override bool IsHardware => true;

        protected override void Step(in StepInterval step)
        {
        }
    }
}
