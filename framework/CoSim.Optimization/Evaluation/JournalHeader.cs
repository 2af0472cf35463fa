using System.Text.Json;
using System.Text.Json.Nodes;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Evaluation;

/// <summary>The first line of a journal: everything that its outcomes depend on.</summary>
internal sealed class JournalHeader
{
    private const int Format = 1;

    private readonly string[] _options;
    private readonly (string Name, string Path, string Hash)[] _files;

    /// <summary>Hashes the files of a study that has been planned.</summary>
    public JournalHeader(Study study)
    {
        _options = [.. study.Assignments.Select(assignment => $"{assignment.Name}={assignment.Text}")];
        _files = [.. FileBundle.Pack(study.Files, study.Path, [])
            .Files.Select(file => (file.Name, file.Path, InputFiles.HashOf(file.Path)))];
    }

    public string ToLine() => new JsonObject
    {
        ["format"] = Format,
        ["options"] = new JsonArray([.. _options.Select(option => JsonValue.Create(option))]),
        ["files"] = new JsonObject(_files.Select(file => KeyValuePair.Create<string, JsonNode?>(file.Name, file.Hash))),
    }.ToJsonString() + "\n";

    /// <summary>Why a journal that begins with <paramref name="line"/> does not belong to this study; null when it does.</summary>
    public string? Objection(string line)
    {
        try
        {
            JsonNode? saved = JsonNode.Parse(line);
            if (saved is null || (int?)saved["format"] != Format
                || saved["options"] is not JsonArray given || saved["files"] is not JsonObject files)
            {
                return $"this version of CoSim reads journals of format {Format}";
            }

            string?[] options = [.. given.Select(option => (string?)option)];
            if (!options.SequenceEqual(_options))
                return $"the study was started with {Describe(options)}, and is now given {Describe(_options)}";

            HashSet<string?> hashes = [.. files.Select(file => (string?)file.Value)];
            string[] changed = [.. _files.Where(file => !hashes.Contains(file.Hash)).Select(file => file.Path)];
            if (changed.Length == 0)
                changed = [.. _files.Where(file => (string?)files[file.Name] != file.Hash).Select(file => file.Path)];
            return changed.Length > 0
                ? $"{string.Join(" and ", changed.Select(SourceLocation.Shorten))} changed since the study was started"
                : files.Count != _files.Length ? "the study no longer uses the same files"
                : null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or FormatException)
        {
            return "this is not the first line of a journal";
        }
    }

    private static string Describe(string?[] options) => options.Length == 0 ? "no options" : $"'{string.Join("', '", options)}'";
}
