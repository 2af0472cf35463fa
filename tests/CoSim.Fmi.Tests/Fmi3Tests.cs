using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

public class Fmi3Tests : FmuFixture
{
    private static readonly MirrorFmu s_fmu = new(3);

    [Test]
    public void The_ends_of_every_type_pass_a_connection_exactly([Values] bool isolate)
    {
        (string Type, string Value)[] ends =
        [
            ("Float32", "0.15625"), ("Int8", "-128"), ("UInt8", "255"), ("Int16", "-32768"), ("UInt16", "65535"), ("UInt32", "4294967295"),
            ("Int64", "-9223372036854775807"), ("UInt64", "18446744073709551615"), ("Binary", "00ff10"),
        ];
        using ScenarioRun run = Load(s_fmu, $$"""
            components:
              a: { fmu: mirror.fmu, parameters: { {{string.Join(", ", ends.Select(end => $"{end.Type}_in: {end.Value}"))}} } }
              b: { fmu: mirror.fmu, isolate: {{isolate}} }
            connections: [{{string.Join(", ", ends.Select(end => $"a.{end.Type}_out -> b.{end.Type}_in"))}}]
            """).Build();

        run.Run();

        Assert.That(
            ends.Select(end => run.Simulation.Probe($"b.{end.Type}_out"))
                .Select(got => got.Text ?? FormattableString.Invariant($"{got.Value}")),
            Is.EqualTo(ends.Select(end => end.Value)));
    }

    [Test]
    public void An_array_has_a_port_for_each_element()
    {
        using ScenarioRun run = Load(s_fmu, """
            components: { a: { fmu: mirror.fmu, parameters: { "weights[3]": 7, weights: [4, 5, 6] } }, b: { fmu: mirror.fmu } }
            connections: ["a.y[3] -> b.u[1]"]
            """).Build();

        Assert.That(Finals(run, "a.y[1]", "a.y[2]", "b.y[1]", "b.y[2]", "b.y[3]"), Is.EqualTo(new[] { 4, 10, 21, 2, 3 }));
    }

    [Test]
    public void A_structural_parameter_resizes_arrays()
    {
        using ScenarioRun run = Lone(s_fmu, "u=[1, 2, 3, 4, 5]", "weights=2", "n=5");

        Assert.That(Finals(run, "mirror.y[1]", "mirror.y[5]"), Is.EqualTo(new[] { 2, 10 }));
    }

    [TestCase("weights=[1, 2]", "expected 3 values, not 2")]
    [TestCase("weights[0]=1", "its size is [3], counted from 1")]
    [TestCase("Binary_in=xyz", "hexadecimal")]
    [TestCase("UInt8_in=-1", "does not fit the type UInt8")]
    public void A_wrong_value_is_refused(string assignment, string expected) =>
        Assert.That(Refusal(() => Lone(s_fmu, assignment)), Does.Contain(expected));

    [Test]
    public void A_huge_array_is_refused() => Assert.That(
        Refusal(() =>
            Lone(s_fmu with { Edit = text => text.Replace("<Dimension valueReference='50'/>", "<Dimension start='4000000000'/>") })),
        Does.Contain("beyond the limit"));

    [Test]
    public void After_an_early_return_the_step_is_finished([Values("mirror.*", "mirror.integral")] string recorded)
    {
        using ScenarioRun run = Load(s_fmu.That("mightReturnEarlyFromDoStep"), $$"""
            components: { mirror: { fmu: mirror.fmu, real_in: 1 kW, parameters: { fault: early } } }
            record: [{{recorded}}]
            """).Build();

        Assert.That(Finals(run, "mirror.steps", "mirror.integral", "mirror.clock"), Is.EqualTo(new[] { 16, 4, 4 }));
    }

    [Test]
    public void Early_returns_without_progress_end_the_run() => Assert.That(
        Failure(Lone(s_fmu.That("mightReturnEarlyFromDoStep"), "fault=stuck", "fault_time=2")),
        Does.Contain("keeps returning early at 2 s"));

    [Test]
    public void Clocks_are_left_out_with_a_warning()
    {
        const string Clock = "<Clock name='tick' valueReference='60' causality='input' intervalVariability='triggered'/>";
        using ScenarioRun run = Lone(s_fmu with { Edit = text => text.Replace("</ModelVariables>", Clock + "</ModelVariables>") });

        Assert.That(run.Warnings.Single().Message, Does.Contain("clocks"));
        Assert.That(Finals(run, "mirror.steps"), Is.EqualTo(new[] { 4 }));
    }
}
