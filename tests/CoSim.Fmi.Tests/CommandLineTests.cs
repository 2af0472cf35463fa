using System.Text.Json.Nodes;
using CoSim.Fmi.Import;
using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

public class CommandLineTests : FmuFixture
{
    [Test]
    public void A_lone_FMU_takes_options_and_prints_only_the_summary([Values] bool isolate)
    {
        new MirrorFmu(3).WriteTo(Folder);
        Folder.Write("in.csv", "time,real_in,text_in\n0,0,one\n1,4,\"two, three\"\n");

        ProcessResult result = RunTool(
        [
            "run", "mirror.fmu", "--input", "in.csv", "--set", "gain=2", "--set", "fault=print", "--step", "500 ms", "--stop", "1.5",
            "--out", "out", "--no-report", "--json", .. isolate ? ["--isolate"] : Array.Empty<string>(),
        ]);

        Assert.That((string?)result.Json()["status"], Is.EqualTo("completed"));
        Assert.That(result.Error, Does.Contain("printed by the FMU"));
        string[] rows = File.ReadAllLines(Folder.PathOf("out/signals.csv"));
        Assert.That(rows[0], Does.StartWith("time [s],real_out,length_out,"));
        Assert.That(
            rows.Skip(1).Select(row => string.Join(',', row.Split(',')[..2])), Is.EqualTo(new[] { "0,0", "0.5,0", "1,4", "1.5,8" }));
        Assert.That(rows[^1], Does.Contain("\"two, three\""));
    }

    // The tool unpacks into a folder with a space, a hash, a percent sign and an accent.
    [Test]
    public void Resources_are_found_in_a_folder_with_an_awkward_name()
    {
        new MirrorFmu(3).WriteTo(Folder, "three.fmu");
        Load(new MirrorFmu(2), """
            components: { two: { fmu: mirror.fmu }, three: { fmu: three.fmu } }
            metrics: { two: final(two.resource), three: final(three.resource) }
            """);

        ProcessResult result = RunTool("run", "scenario.yaml", "--no-report", "--json");

        Assert.That((result.Metric("two"), result.Metric("three")), Is.EqualTo((42, 42)));
        Assert.That(Leftovers(), Is.Empty);
    }

    [Test]
    public void A_binary_that_cannot_be_loaded_is_bad_input_and_can_still_be_inspected()
    {
        var fmu = new MirrorFmu(3);
        (fmu with { Repack = entries => entries[$"{fmu.BinaryFolder}/mirror.so"] = entries["binaries/x86_64-windows/mirror.dll"] = [0] })
            .WriteTo(Folder);

        ProcessResult run = RunTool("run", "mirror.fmu", "--no-report");
        JsonNode found = RunTool("inspect", "mirror.fmu", "--json").Json();

        Assert.That((run.ExitCode, Leftovers().Length), Is.EqualTo((2, 0)));
        Assert.That(run.Error, Does.StartWith("error: mirror.fmu: the FMU's binary cannot be loaded"));
        Assert.That(((string?)found["kind"], (string?)found["fmi_version"], (double?)found["stop_s"]), Is.EqualTo(("fmu", "3.0", 4.0)));
        Assert.That(found["platforms"]!.ToJsonString(), Does.Contain("x86_64-windows"));
        Assert.That(found["capabilities"]!.ToJsonString(), Is.EqualTo("""["canHandleVariableCommunicationStepSize"]"""));
        Assert.That(found["variables"]![0]!.ToJsonString(), Does.Contain("\"name\":\"real_in\"").And.Contain("\"unit\":\"kW\""));
    }

    [TestCase("time,real_in\n0,0\n2,1\n2,5\n", "real_out", new[] { 0, 0, 0.5, 5, 5 })]
    [TestCase("Time [min];Real In [W]\n0;500,5\n1;500,5\n", "real_out", new[] { 0.5005, 0.5005, 0.5005, 0.5005, 0.5005 })]
    [TestCase("time,int_in\n0,1\n2,9\n", "int_out", new double[] { 1, 1, 1, 9, 9 })]
    [TestCase("time,flag_in,gear_in\n0,false,low\n1,True,high\n", "gear_out", new double[] { 1, 1, 5, 5, 5 })]
    [TestCase("time,u\n0,1 2 3\n4,1 6 3\n", "y[2]", new double[] { 2, 2, 3, 4, 5 })]
    [TestCase("time,u[3],gain\n0,7,1\n", "y[3]", new double[] { 7, 7, 7, 7, 7 })]
    public void Each_step_gets_the_value_of_the_input_table_at_its_start(string table, string output, double[] expected) =>
        Assert.That(History(WithInput(table), $"mirror.{output}"), Is.EqualTo(expected).Within(1e-12));

    [TestCase("time,reel_in\n0,1\n", "in.csv:1: column 'reel_in' is no input of the FMU; did you mean 'real_in'?")]
    [TestCase("time,real_in [V]\n0,1\n", "does not convert to kW")]
    [TestCase("time,real_in\n0,1\n1,x\n2,3\n", "in.csv:3: column 'real_in': expected a number, not 'x'")]
    [TestCase("time,real_in,demand\n0,1,2\n", "two columns drive 'real_in'")]
    public void A_wrong_input_table_is_refused(string table, string expected) =>
        Assert.That(Refusal(() => WithInput(table)), Does.Contain(expected));

    [TestCase("startTime='2' stopTime='3' stepSize='0.25'", 2, 0.25, 3)]
    [TestCase("stopTime='10'", 0, 0.02, 10)]
    [TestCase("", 0, 0.002, 1)]
    public void A_lone_FMU_takes_its_default_experiment(string experiment, double start, double step, double stop) => Assert.That(
        Lone(new MirrorFmu(2) { Experiment = experiment }).Simulation.Schedule,
        Is.EqualTo(Schedules.Seconds(step, stop) with { Start = SimTime.FromSeconds(start) }));

    private ScenarioRun WithInput(string table) =>
        LoneFmu.Build(new MirrorFmu(3).WriteTo(Folder), [], Options, Folder.Write("in.csv", table));
}
