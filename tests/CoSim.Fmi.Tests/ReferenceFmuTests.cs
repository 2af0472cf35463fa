using System.Globalization;
using CoSim.Fmi.Import;
using CoSim.Fmi.Packaging;
using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

/// <summary>
/// Compares the Modelica Reference FMUs with the result files that they carry. COSIM_REFERENCE_FMUS names the folder that holds
/// 2.0/ and 3.0/, as in their releases.
/// </summary>
[Explicit("It needs FMUs from outside the repository.")]
[Category("ReferenceFmus")]
public class ReferenceFmuTests : FmuFixture
{
    private static string? References => Environment.GetEnvironmentVariable("COSIM_REFERENCE_FMUS");

    // Without the folder there are no cases, so that an ordinary run lists none as skipped.
    private static IEnumerable<TestCaseData> Models() =>
        from version in string.IsNullOrEmpty(References) ? [] : "2.0 3.0".Split(' ')
        from model in "BouncingBall Dahlquist Feedthrough Resource Stair VanDerPol StateSpace".Split(' ')
        where (version, model) != ("2.0", "StateSpace")
        from isolate in new[] { false, true }
        select new TestCaseData($"{version}/{model}", isolate);

    [TestCaseSource(nameof(Models))]
    public void The_published_result_is_reproduced(string model, bool isolate)
    {
        string path = Path.Combine(References!, model + ".fmu");
        string[][] published = ReadPublished(path);
        using ScenarioRun run = LoneFmu.Build(path, Assignments([$"time.step={published[2][0]}"]), Options with { Isolate = isolate });
        Simulation simulation = run.Simulation;
        IReadOnlyList<FmuPort> ports = ((Fmu)simulation.Components[0]).Ports;

        // Both versions of Feedthrough carry the file of FMI 3, which has more types.
        FmuPort?[] columns = [.. published[0].Skip(1).Select(name => ports.FirstOrDefault(port => port.Variable.Name == name))];
        Assert.That(columns.OfType<FmuPort>().SelectMany(port => port.Elements), Is.EquivalentTo(run.Recorded));

        simulation.Initialize();
        foreach (string[] row in published.Skip(1))
        {
            Assert.That(simulation.Time.Seconds, Is.EqualTo(double.Parse(row[0], CultureInfo.InvariantCulture)).Within(1e-9));
            foreach ((FmuPort? port, string cell) in columns.Zip(row.Skip(1)).Where(pair => pair.First is not null))
                Compare(port!, cell, row[0]);
            Assert.That(simulation.Step(), Is.EqualTo(row != published[^1]), "The run is as long as the published one.");
        }
    }

    private static void Compare(FmuPort port, string cell, string time)
    {
        if (port.Elements[0].Kind == VariableKind.Text)
        {
            Assert.That(port.Elements[0].Text, Is.EqualTo(cell));
        }
        else
        {
            Assert.That(
                port.Elements.Select(element => element.Value), Is.EqualTo(Numbers()).Within(1e-12), $"{port.Variable.Name} at {time} s");
        }

        IEnumerable<double> Numbers() => cell.Split(' ').Select(text => port.Variable.Parse(text)!.Value.Number);
    }

    private static string[][] ReadPublished(string path)
    {
        using var package = new Package(path, path);
        string text = System.Text.Encoding.UTF8.GetString(
            package.Read(package.Names.Single(name => name.EndsWith("_out.csv", StringComparison.Ordinal))));
        return [.. text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Replace("\"", "").Split(','))];
    }
}
