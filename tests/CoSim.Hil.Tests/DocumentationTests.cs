using System.Text.RegularExpressions;
using CoSim.Cli.Hardware;
using CoSim.Hil.RealTime;
using CoSim.Hil.Safety;
using CoSim.Scenarios;
using Spectre.Console;

namespace CoSim.Hil.Tests;

/// <summary>What the manual shows, against the product.</summary>
public class DocumentationTests
{
    private static string Block(string page, string containing) =>
        File.ReadAllText(Repository.PathOf($"docs/{page}")).Split("```").Where((_, index) => index % 2 == 1)
            .Single(block => block.Contains(containing, StringComparison.Ordinal)).Split('\n', 2)[1];

    [Test]
    public void The_diagram_is_the_state_machine()
    {
        IEnumerable<string> transitions =
            from state in SafetyMachine.Create(() => { }, () => true).GetInfo().States
            from transition in state.FixedTransitions
            select $"{state} --> {transition.DestinationState} : {transition.Trigger}";

        Assert.That(
            Regex.Matches(Block("hardware.md", "stateDiagram"), @"\w+ --> \w+ : \w+").Select(m => m.Value), Is.EquivalentTo(transitions));
    }

    [Test]
    public void The_example_profile_adds_a_cycler_without_code()
    {
        using var rig = new Rig { Device = "mine.yaml" };
        rig.Folder.Write(rig.Device, Block("devices.md", "ACME"));
        rig.Limits += ", max_temperature: 45 degC";
        Outcome outcome = rig.Run();

        Assert.That(outcome.Failure, Is.Null);
        Assert.That(rig.Sent, Does.Contain("CURR 5"));
        Assert.That(outcome["voltage"], Is.EqualTo(rig.Run(isSwapped: false)["voltage"]).Within(0.01).Percent);
    }

    [Test]
    public void The_example_bench_file_and_stand_in_keys_are_valid()
    {
        using var folder = new TempFolder();
        folder.Write("cell.yaml", Rig.Cell);
        string path = folder.Write("bench.yaml", Block("hardware.md", "ttyUSB0") + Block("hardware.md", "late_reply"));

        Assert.That(
            Benches.BenchFile.Load(path).StandIn.Faults.Single(), Is.EqualTo(new StandIns.Fault(StandIns.FaultKind.LateReply, 60, 2)));
    }

    [Test]
    public void The_panel_shows_state_voltage_current_charge_and_lateness()
    {
        using var rig = new Rig();
        using ScenarioRun run = rig.Build();
        var panel =
            new LivePanel(run.Simulation, Pacer.Attach(run.Simulation, new VirtualClock(), 1, OverrunPolicy.Continue, new Findings()));
        run.Simulation.Initialize();
        run.Simulation.AdvanceTo(SimTime.FromSeconds(18));
        using var screen = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(screen), Ansi = AnsiSupport.No });
        console.Profile.Width = 100;
        console.Write(panel.Draw());

        Assert.That(
            screen.ToString(), Does.Match(@"pack.*ON.*3\.580 V.*5\.000 A.*59\.17 %").And.Contain("t = 18.0 of 20 s, lateness p99 0.00 ms"));
    }
}
