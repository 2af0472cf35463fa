using System.Text;

namespace CoSim.Reporting.Pages;

/// <summary>Fills Assets/report.html. Each <c>{{name}}</c> in it stands for a given part, or else for the resource of that name.</summary>
internal static class PageTemplate
{
    public static void Write(string path, IReadOnlyDictionary<string, string> parts)
    {
        using var template = new StreamReader(Open("report.html"));
        using FileStream file = File.Create(path);
        foreach ((int index, string piece) in template.ReadToEnd().Split(["{{", "}}"], StringSplitOptions.None).Index())
        {
            string? text = index % 2 == 0 ? piece : parts.GetValueOrDefault(piece);
            using Stream content = text is null ? Open(piece) : new MemoryStream(Encoding.UTF8.GetBytes(text));
            content.CopyTo(file);
        }
    }

    private static Stream Open(string name) => typeof(PageTemplate).Assembly.GetManifestResourceStream(name)!;
}
