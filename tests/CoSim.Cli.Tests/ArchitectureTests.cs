using System.Xml.Linq;

namespace CoSim.Cli.Tests;

public class ArchitectureTests
{
    // What each project may refer to. Only the tool knows all the others.
    private static readonly Dictionary<string, string[]> s_allowed = new()
    {
        ["CoSim"] = [],
        ["CoSim.Scenarios"] = ["CoSim"],
        ["CoSim.Optimization"] = ["CoSim.Scenarios"],
        ["CoSim.Reporting"] = ["CoSim.Scenarios", "CoSim.Optimization"],
        ["CoSim.Cluster"] = ["CoSim.Optimization"],
        ["CoSim.Components"] = ["CoSim.Scenarios"],
        ["CoSim.Fmi"] = ["CoSim.Scenarios"],
        ["CoSim.Fmi.Export"] = ["CoSim.Components"],
        ["CoSim.Hil"] = ["CoSim.Components"],
        ["CoSim.Bench"] = ["CoSim.Components", "CoSim.Reporting"],
    };

    private static IEnumerable<string> Projects() =>
        new[] { "framework", "components", "fmus", "hil" }
            .SelectMany(top => Directory.EnumerateFiles(Repository.PathOf(top), "*.csproj", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Repository.Root, path));

    [TestCaseSource(nameof(Projects))]
    public void References_point_toward_the_core(string project)
    {
        IEnumerable<string?> references = XDocument.Load(Repository.PathOf(project)).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension((string?)reference.Attribute("Include")));

        Assert.That(references, Is.SubsetOf(s_allowed[Path.GetFileNameWithoutExtension(project)]));
    }

    [Test]
    public void Every_type_describes_all_that_it_declares()
    {
        IEnumerable<string> undescribed = Toolbox.CreateCatalogue(new RunRequest("", [])).Types.SelectMany(type =>
        {
            (IReadOnlyList<SettingDeclaration> settings, Component sample) = type.Describe();
            return settings.Select(setting => (setting.Path, setting.Description))
                .Concat(sample.Inputs.Concat<Variable>(sample.Outputs).Select(port => (Path: port.Name, port.Description)))
                .Where(declared => declared.Description.Length == 0).Select(declared => $"{type.Name}.{declared.Path}");
        });

        Assert.That(undescribed, Is.Empty);
    }
}
