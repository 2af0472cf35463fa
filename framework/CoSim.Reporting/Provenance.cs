using System.Text.Json;
using CoSim.Reporting.Pages;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Reporting;

/// <summary>What a result was made from. Make it before the work starts, so that later edits do not change the hashes.</summary>
internal sealed class Provenance
{
    private const int MostUnfolded = 16;

    private readonly IEnumerable<string> _paths;
    private readonly Dictionary<string, string?> _hashes = [];
    private readonly Thread _hashing;

    /// <param name="paths">The input files and folders. They are listed again at the end, in case more were opened.</param>
    public Provenance(IEnumerable<string> paths)
    {
        _paths = paths;
        _hashing = new Thread(() => _ = HashAll()) { IsBackground = true, Name = "Hashing" };
        _hashing.Start();
    }

    public Provenance(InputFiles files)
        : this(PathsOf(files))
    {
    }

    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    public IEnumerable<(string Name, Value Value)> Parameters { get; init; } = [];

    /// <summary>What the command line changed.</summary>
    public IReadOnlyList<Assignment> Assignments { get; init; } = [];

    public long? Seed { get; init; }

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject("provenance");
        json.WriteString("version", Version);
        json.WriteStartObject("parameters");
        foreach ((string name, Value value) in Parameters)
        {
            if (value.Node is not ScalarNode { AsFlag: not null } && value.TryQuantity(out Quantity quantity))
                json.WriteQuantity(name, quantity);
            else
                json.WriteString(name, value.ToString());
        }

        json.WriteEndObject();
        json.WriteTexts("set", Assignments.Select(assignment => $"{assignment.Name}={assignment.Text}"));
        json.WriteFinite("seed", Seed ?? double.NaN);
        json.WriteStartArray("inputs");
        foreach (string path in Files())
        {
            json.WriteStartObject();
            json.WriteString("path", Shown(path));
            json.WriteString("sha256", _hashes[path]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    public void AddTo(ReportPage page)
    {
        page.Section("Inputs");
        page.Add(new FindingTable("Set for this result", ["Name", "Value"], [.. Assignments.Select(set => new[] { set.Name, set.Text })]));
        page.Add(new FindingTable(
            "Files",
            ["Path", "SHA-256 begins"],
            [.. Files().Select(path => new[] { Shown(path), _hashes[path] is { } hash ? hash[..16] + "…" : "" })]));
        string[][] parameters = [.. Parameters.Select(parameter => new[] { parameter.Name, Describe(parameter.Value) })];
        page.Add(new FindingTable("Parameters", ["Name", "Value"], parameters), isFolded: parameters.Length > MostUnfolded);
    }

    private static IEnumerable<string> PathsOf(InputFiles files)
    {
        foreach (string path in files.Paths)
            yield return path;
    }

    private static string Describe(Value value) => value.Node is null ? Readable.Text(value.Number) : value.ToString();

    private static string Shown(string path) => SourceLocation.Shorten(path).Replace(Path.DirectorySeparatorChar, '/');

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFiles(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal);

    private static string? Hash(string path)
    {
        try
        {
            // A pipe has no length, and opening it again would wait for ever.
            return new FileInfo(path).Length == 0 ? null : InputFiles.HashOf(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private List<string> Files()
    {
        _hashing.Join();
        return HashAll();
    }

    private List<string> HashAll()
    {
        List<string> files = [];
        foreach (string path in _paths)
            files.AddRange(Directory.Exists(path) ? FilesIn(path) : [path]);
        foreach (string file in files)
        {
            if (!_hashes.ContainsKey(file))
                _hashes[file] = Hash(file);
        }

        return files;
    }
}
