using System.CommandLine;

namespace CoSim.Cli.Templates;

internal static class NewCommand
{
    private static readonly Argument<string?> s_template =
        new("TEMPLATE") { Description = "The scenario to copy. Without it, they are listed.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Argument<string?> s_folder =
        new("DIR") { Description = "Where to write. Default: the template's name.", Arity = ArgumentArity.ZeroOrOne };

    public static Command Create()
    {
        var command = new Command("new", "Writes a shipped scenario to start from.") { s_template, s_folder };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        if (parsed.GetValue(s_template) is not { } name)
        {
            Terminal.Line("Templates for 'cosim new TEMPLATE [DIR]':");
            Terminal.Table(Template.All.Select(each => new[] { each.Name, each.Title }));
            return ExitCode.Done;
        }

        Template template = Template.All.FirstOrDefault(each => each.Name == name)
            ?? throw new InputException(
                default, $"unknown template '{name}'{Suggestion.For(name, Template.All.Select(each => each.Name))}");
        string folder = parsed.GetValue(s_folder) is { Length: > 0 } named ? named : name;
        Dictionary<string, string> files = template.Contents().ToDictionary(file => Path.Combine(folder, file.Key), file => file.Value);
        if (files.Keys.Append(folder).FirstOrDefault(File.Exists) is { } taken)
            throw new InputException(new SourceLocation(taken), "this file exists already, so nothing was written; name another folder");

        foreach ((string path, string text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }

        Terminal.Line($"Wrote {files.Count} files to {folder}. The comments in them say what to change. Try:");
        foreach (string script in template.FileNames.Where(file => file.EndsWith("build.sh", StringComparison.Ordinal)))
            Terminal.Line($"  sh {Quoted(Path.Combine(folder, script))}");
        Terminal.Line($"  cosim run {Quoted(Path.Combine(folder, template.MainFile))}");
        foreach (string study in template.FileNames.Where(file => file.EndsWith("study.yaml", StringComparison.Ordinal)))
            Terminal.Line($"  cosim optimize {Quoted(Path.Combine(folder, study))}");
        return ExitCode.Done;
    }

    private static string Quoted(string path) => path.Contains(' ') ? $"\"{path}\"" : path;
}
