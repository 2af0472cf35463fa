using CoSim.Cli.Templates;

namespace CoSim.Cli.Tests.Commands;

[Parallelizable(ParallelScope.Children)]
public class NewCommandTests
{
    private static IEnumerable<string> Folders() =>
        Directory.GetDirectories(Repository.PathOf("scenarios")).Select(path => Path.GetFileName(path));

    [TestCaseSource(nameof(Folders))]
    public void Every_shipped_scenario_is_a_template_that_stands_alone(string name)
    {
        using var folder = new TempFolder();
        Assert.That(Tool.Run("new", name, folder.Root).ExitCode, Is.Zero);
        if (File.Exists(folder.PathOf("src/build.sh")))
        {
            Needs.Programs("gcc", "zip");
            Assert.That(ChildProcess.Run("sh", folder.PathOf("src/build.sh")).ExitCode, Is.Zero);
        }

        ProcessResult check = Tool.Run("check", folder.PathOf(Template.All.Single(template => template.Name == name).MainFile));

        Assert.That(check.ExitCode, Is.Zero, check.Error);
    }

    [Test]
    public void A_users_file_is_never_replaced()
    {
        using var folder = new TempFolder();
        folder.Write("study.yaml", "mine");

        Assert.That(Tool.Run("new", "electric-bus", folder.Root).ExitCode, Is.EqualTo(2));
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(new[] { "mine" }));
    }
}
