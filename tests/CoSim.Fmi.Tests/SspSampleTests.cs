using System.Text;
using System.Xml.Linq;
using CoSim.Fmi.Description;
using CoSim.Fmi.Ssp;
using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

/// <summary>Reads system descriptions that other tools wrote. They come without their FMUs, so stand-ins take those places.</summary>
public class SspSampleTests : FmuFixture
{
    [Test]
    public void The_sample_of_libcosim_runs_with_its_later_values_and_its_transformation()
    {
        string identity =
            (new MirrorFmu(2) with { Edit = text => text.Replace("real_in", "realIn").Replace("real_out", "realOut") }).WriteTo(Folder);

        using ScenarioRun run =
            Build("libcosim_linear_transformation", [$"identity1.swap.file={identity}", $"identity2.swap.file={identity}"]);

        Assert.That(Finals(run, "identity2.realOut"), Is.EqualTo(new[] { (1.3 * 4) + 50 }));
    }

    [Test]
    public void The_nested_DC_motor_is_flattened()
    {
        using ScenarioRun run = Build("dcmotor", StandIns("dcmotor"));

        Assert.That(
            run.Simulation.Connections.Select(connection => connection.ToString()),
            Does.Contain("stimuli_model.M_load -> SuT.edrive_mass.M_B").And.Contain("stimuli_model.U -> SuT.emachine_model.U"));
        Assert.That(run.Simulation.Connections, Has.Count.EqualTo(10));
        Assert.That(run.Recorded.Take(5).Select(signal => signal.Name), Is.EqualTo(new[] { "M_mot", "wB", "U", "I", "M_load" }));
    }

    [Test]
    public void The_sample_of_Simantics_needs_no_annotation_of_ours() =>
        Assert.That(Build("simantics_LOC", StandIns("simantics_LOC")).Simulation.Connections, Has.Count.EqualTo(2));

    [Test]
    public void The_sample_of_OMSimulator_is_told_that_its_mapping_file_is_missing() => Assert.That(
        Refusal(() => Build("omsimulator_LinearTransformation3", StandIns("omsimulator_LinearTransformation3"))),
        Does.Match(@"^[^\n]*SystemStructure.ssd:\d+: cannot find the file '[^\n]*mappedEntry1.ssm'[^\n]*$"));

    private static ScenarioRun Build(string sample, string[] assignments) =>
        SspSystem.Build(Needs.Data($"ssp/{sample}/SystemStructure.ssd"), Assignments(assignments), Options);

    // An FMU that has the component's connectors and cannot be run.
    private string[] StandIns(string sample) =>
    [
        .. XElement.Load(Needs.Data($"ssp/{sample}/SystemStructure.ssd"))
            .Descendants().Where(part => part.Name.LocalName == "Component").Select(part =>
        {
            string name = string.Join(
                '.', part.AncestorsAndSelf()
                    .Where(outer => outer.Name.LocalName is "System" or "Component").Reverse().Skip(1).Select(outer => outer.Text("name")));
            IEnumerable<string> variables = part.Child("Connectors").Children("Connector").Select(
                (port, index) => $"<Float64 name='{port.Text("name")}' valueReference='{index}' causality='{port.Text("kind")}'/>");
            string description = $"""
                <fmiModelDescription fmiVersion='3.0' instantiationToken=''>
                <CoSimulation modelIdentifier='m'/><ModelVariables>{string.Concat(variables)}</ModelVariables></fmiModelDescription>
                """;
            string binary = $"binaries/{Packaging.Platform.Current.Folders(3)[0]}/m{Packaging.Platform.Current.Extension}";
            byte[] fmu = MirrorFmu.Zip([new("modelDescription.xml", Encoding.UTF8.GetBytes(description)), new(binary, [])]);
            return $"{name}.swap.file={Folder.Write($"{name}.fmu", fmu)}";
        }),
    ];
}
