namespace CoSim.Cli.Tests.Commands;

[Parallelizable(ParallelScope.Children)]
public class PartCheckTests
{
    private const string Bench = """
        device: itech-it6000c
        link: { serial: /dev/none }
        under_test: { capacity: 3 Ah, initial_soc: 60 % }
        limits: { min_voltage: 2.8 V, max_voltage: 4.2 V, max_charge_current: 4 A, max_discharge_current: 20 A }
        """;

    [TestCase("scenarios/bench/cycler.yaml", "bench")]
    [TestCase("scenarios/electric-bus/cell.yaml", "cell")]
    [TestCase("hil/CoSim.Hil/Profiles/ea-psb.yaml", "profile")]
    public void A_part_is_checked_as_what_it_is_and_is_not_run(string file, string kind)
    {
        ProcessResult run = Tool.Run("run", file);

        Assert.That((string?)Tool.Run("check", file, "--json").Json()["kind"], Is.EqualTo(kind));
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error.Trim(), Does.Contain(kind).And.Contain("not a scenario").And.Not.Contain("\n"));
    }

    [Test]
    public void Another_part_gets_one_message() =>
        Assert.That(Tool.Run("check", "scenarios/tram/tariff.yaml").Error.Trim(), Does.Contain("not a scenario").And.Not.Contain("\n"));

    [Test]
    public void A_bench_file_is_checked_without_its_device()
    {
        using var folder = new TempFolder();

        ProcessResult valid = Tool.Run("check", folder.Write("valid.yaml", Bench));
        ProcessResult wrong = Tool.Run("check", folder.Write("wrong.yaml", Bench.Replace("4.2 V", "2.4 V")));

        Assert.That(valid.Output, Does.Contain("serial port /dev/none").And.Contain("2.8 to 4.2 V"));
        Assert.That(wrong.ExitCode, Is.EqualTo(2));
        Assert.That(wrong.Error, Does.Contain("wrong.yaml:4").And.Contain("must be below max_voltage"));
    }
}
