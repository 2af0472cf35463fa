using System.Text.Json;

namespace CoSim.Scenarios.Files;

/// <summary>
/// The files that a scenario or study has used, packed to be opened elsewhere: in an FMU or on a worker. Each reference is
/// looked up in a manifest, so the layout of the original folders does not matter and no other file can be reached.
/// </summary>
internal static class FileBundle
{
    public const string ManifestName = "bundle.json";

    /// <summary>
    /// Lists what to ship, in an order that depends on the references alone. Build the scenario first, so that its files are known.
    /// </summary>
    /// <param name="files">The files in use.</param>
    /// <param name="entryPath">The full path of the scenario or study.</param>
    /// <param name="assignments">What the command line set.</param>
    /// <returns>The manifest, and each file's name in the bundle (with '/') and its path here.</returns>
    public static (byte[] Manifest, IReadOnlyList<(string Name, string Path)> Files) Pack(
        InputFiles files, string entryPath, IEnumerable<Assignment> assignments)
    {
        OrderedDictionary<string, string> names = new(StringComparer.Ordinal);
        string NameOf(string path) =>
            names.TryGetValue(path, out string? name)
                ? name
                : names[path] = FormattableString.Invariant($"files/{names.Count}/{Path.GetFileName(path.TrimEnd('/', '\\'))}");

        using var manifest = new MemoryStream();
        using (var json = new Utf8JsonWriter(manifest))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteString("entry", NameOf(entryPath));
            json.WriteStartArray("set");
            List<string> typed = [.. assignments.Select(assignment => $"{assignment.Name}={assignment.Text}")];
            typed.ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WriteStartArray("references");
            ILookup<string?, KeyValuePair<FileReference, string>> references = files.Located
                .Where(pair => pair.Key.From is not null || pair.Value != entryPath)
                .OrderBy(pair => pair.Key.Written, StringComparer.Ordinal)
                .ToLookup(pair => pair.Key.From);
            for (int index = -1; index < names.Count; index++)
            {
                foreach ((FileReference reference, string path) in references[index < 0 ? null : names.GetAt(index).Key])
                {
                    json.WriteStartArray();
                    json.WriteStringValue(reference.From is null ? "" : NameOf(reference.From));
                    json.WriteStringValue(reference.Written);
                    json.WriteStringValue(NameOf(path));
                    json.WriteEndArray();
                }
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return (manifest.ToArray(), [.. names.SelectMany(file => Contents(file.Value, file.Key))]);
    }

    /// <summary>Opens a bundle that was unpacked into <paramref name="folder"/>, with its manifest as <see cref="ManifestName"/>.</summary>
    /// <exception cref="InputException">The manifest is damaged or points outside the folder.</exception>
    public static (ScalarNode Entry, InputFiles Files, IReadOnlyList<Assignment> Assignments) Open(string folder)
    {
        string manifestPath = Path.Combine(folder, ManifestName);
        try
        {
            using JsonDocument manifest = JsonDocument.Parse(File.ReadAllBytes(manifestPath));
            string entry = manifest.RootElement.GetProperty("entry").GetString()!;
            Dictionary<FileReference, string> paths = new() { [new FileReference(null, entry)] = PathInside(folder, entry) };
            foreach (JsonElement reference in manifest.RootElement.GetProperty("references").EnumerateArray())
            {
                string? from = reference[0].GetString() is { Length: > 0 } name ? PathInside(folder, name) : null;
                paths[new FileReference(from, reference[1].GetString()!)] = PathInside(folder, reference[2].GetString()!);
            }

            Assignment[] assignments =
                [.. manifest.RootElement.GetProperty("set").EnumerateArray().Select(text => Assignment.Parse(text.GetString()!))];
            return (new ScalarNode(entry), new InputFiles(paths.GetValueOrDefault), assignments);
        }
        catch (Exception exception) when (exception is IOException or JsonException or KeyNotFoundException or InvalidOperationException
            or IndexOutOfRangeException or ArgumentException)
        {
            throw new InputException(new SourceLocation(manifestPath), $"the list of shipped files cannot be read: {exception.Message}");
        }
    }

    /// <summary>The full path of a bundle's file.</summary>
    /// <exception cref="InputException">The name leads outside the folder.</exception>
    public static string PathInside(string folder, string name)
    {
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar;
        string path = name.Contains('\0') ? "" : Path.GetFullPath(name.Replace('\\', '/'), root);
        return path.StartsWith(root, StringComparison.Ordinal)
            ? path
            : throw new InputException(default, $"the shipped file '{name}' lies outside its folder");
    }

    private static IEnumerable<(string Name, string Path)> Contents(string name, string path) =>
        Directory.Exists(path)
            ? Directory.EnumerateFiles(path).Order(StringComparer.Ordinal).Select(file => ($"{name}/{Path.GetFileName(file)}", file))
            : [(name, path)];
}
