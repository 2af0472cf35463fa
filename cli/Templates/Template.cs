using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using CoSim.Scenarios.Files;

namespace CoSim.Cli.Templates;

/// <summary>One folder of the repository's <c>scenarios</c>, carried inside the tool.</summary>
internal sealed partial class Template(string name, IReadOnlyDictionary<string, string> resources)
{
    private const string Prefix = "scenarios/";
    private static readonly Assembly s_assembly = typeof(Template).Assembly;

    public static IReadOnlyList<Template> All { get; } =
    [
        .. s_assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(resource => (Resource: resource, Parts: resource[Prefix.Length..].Replace('\\', '/').Split('/', 2)))
            .GroupBy(file => file.Parts[0])
            .OrderBy(folder => folder.Key, StringComparer.Ordinal)
            .Select(folder => new Template(folder.Key, folder.ToDictionary(file => file.Parts[1], file => file.Resource))),
    ];

    public string Name => name;

    public IEnumerable<string> FileNames => resources.Keys.Order(StringComparer.Ordinal);

    /// <summary>The file to start with.</summary>
    public string MainFile => resources.ContainsKey("scenario.yaml") ? "scenario.yaml" : FileNames.First(file => TitleOf(file) is not null);

    public string Title => TitleOf(MainFile) ?? "";

    /// <summary>
    /// Its files by relative path. Other templates that it refers to as <c>../name/</c> come along in folders of their own.
    /// </summary>
    public Dictionary<string, string> Contents()
    {
        Dictionary<string, string> files = [];
        List<Template> needed = [this];
        for (int index = 0; index < needed.Count; index++)
        {
            Template template = needed[index];
            foreach (string file in template.FileNames)
            {
                files[index == 0 ? file : $"{template.Name}/{file}"] = Sibling()
                    .Replace(template.Read(file), match => Relink(match, index == 0));
            }
        }

        return files;

        string Relink(Match match, bool isFromTop)
        {
            if (All.FirstOrDefault(other => other.Name == match.Groups[1].Value) is not { } target)
                return match.Value;
            if (!needed.Contains(target))
                needed.Add(target);
            return (isFromTop ? "" : "../") + (target == this ? "" : $"{target.Name}/");
        }
    }

    [GeneratedRegex(@"\.\./([\w-]+)/")]
    private static partial Regex Sibling();

    private string? TitleOf(string file) =>
        file.EndsWith(".yaml", StringComparison.Ordinal) && YamlReader.Read(Read(file), default) is MapNode keys
            && keys["name"] is ScalarNode title
            ? title.Text
            : null;

    private string Read(string file)
    {
        using var reader = new StreamReader(s_assembly.GetManifestResourceStream(resources[file])!, Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
