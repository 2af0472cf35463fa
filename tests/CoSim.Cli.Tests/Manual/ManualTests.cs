using System.Text.RegularExpressions;

namespace CoSim.Cli.Tests.Manual;

[Parallelizable(ParallelScope.Children)]
public partial class ManualTests
{
    private static IEnumerable<string> Pages() =>
        Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Append(Repository.PathOf("README.md"))
            .Select(path => Path.GetRelativePath(Repository.Root, path));

    private static IEnumerable<string> PagesWithCommands() => Pages().Where(page => Commands(page).Length > 0);

    // Blocks marked "sh" run as they stand. Commands that need a device, a server or the reader's own files are in "text" blocks.
    private static string[] Commands(string page) =>
    [
        .. ShellBlock().Matches(File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n"))
            .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ").Split('\n'))
            .Where(line => line.Length > 0 && !line.StartsWith('#') && !line.StartsWith("dotnet ", StringComparison.Ordinal)),
    ];

    [TestCaseSource(nameof(PagesWithCommands))]
    public void The_commands_of_a_page_run(string page)
    {
        Needs.Linux();
        string[] commands = Commands(page);
        if (commands.Any(command =>
            command.StartsWith("sh ", StringComparison.Ordinal) || command.StartsWith("cosim export", StringComparison.Ordinal)))
        {
            Needs.Programs("gcc", "zip", "clang");
        }

        using var copy = new TempFolder();
        foreach (string file in new[] { "scenarios", "fmus/examples" }.SelectMany(top =>
            Directory.EnumerateFiles(Repository.PathOf(top), "*", SearchOption.AllDirectories)))
        {
            copy.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        foreach (string command in commands)
        {
            using var shell = new ChildProcess("sh", ["-c", $"cosim() {{ \"$0\" \"$@\"; }}; {command}", Tool.Path], copy.Root);
            ProcessResult result = shell.Wait();
            Assert.That(result.ExitCode, Is.Zero, $"{command}\n{result.Error}");
        }
    }

    [TestCaseSource(nameof(Pages))]
    public void The_links_of_a_page_lead_somewhere(string page)
    {
        string path = Repository.PathOf(page);
        IEnumerable<string> broken = Link().Matches(File.ReadAllText(path))
            .Where(link => !Leads(link.Groups[1].Length == 0
                ? path
                : Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(path)!), link.Groups[2].Value))
            .Select(link => link.Value);

        Assert.That(broken, Is.Empty);
    }

    private static bool Leads(string target, string anchor) =>
        Path.Exists(target) && (anchor.Length == 0 || File.ReadLines(target).Any(line => line.StartsWith('#') && Slug(line) == anchor));

    private static string Slug(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_'))
            .Replace(' ', '-');

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)")]
    private static partial Regex Link();
}
