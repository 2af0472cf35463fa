namespace CoSim.Scenarios.Files;

/// <summary>Loads the product's own YAML files: checks the format version and merges what they include.</summary>
internal sealed class SettingsFile
{
    public const int Format = 1;
    public const int MostIncludeDepth = 16;
    public const int MostIncludes = 1000;

    // These lists add up across files; every other value of the including file replaces the included one.
    private static readonly string[] s_joinedLists = ["connections", "events", "record", "constraints"];

    private readonly InputFiles _files;
    private readonly List<string> _open = [];
    private int _includeCount;

    private SettingsFile(InputFiles files) => _files = files;

    /// <summary>The keys of a file, without <c>format</c>.</summary>
    /// <exception cref="InputException">The file or one that it includes cannot be used.</exception>
    public static MapNode Load(ScalarNode path, InputFiles files) => new SettingsFile(files).Read(path);

    /// <summary>
    /// The keys of a file that stands for a group, such as a cell. Its <c>source</c> says where it came from and is left out.
    /// </summary>
    public static MapNode LoadPart(ScalarNode path, InputFiles files) =>
        files.Shared(files.Locate(path.Text, path.Location), () => WithoutSource(Load(path, files)));

    private static MapNode WithoutSource(MapNode map)
    {
        map.Entries.Remove("source");
        return map;
    }

    /// <summary>The keys of both, nested sets merged; <paramref name="own"/> wins.</summary>
    public static MapNode Merge(MapNode included, MapNode own, SourceLocation? location = null)
    {
        var merged = new MapNode(location ?? own.Location);
        foreach ((string key, MapEntry entry) in included.Entries)
            merged.Entries[key] = entry;
        foreach ((string key, MapEntry entry) in own.Entries)
        {
            Node value = (included[key], entry.Value) switch
            {
                (MapNode below, MapNode above) when !ChangesKind(below, above) => Merge(below, above),
                (ListNode below, ListNode above) when s_joinedLists.Contains(key) =>
                    new ListNode([.. below.Items, .. above.Items], above.Location),
                _ => entry.Value,
            };
            merged.Entries[key] = entry with { Value = value };
        }

        return merged;
    }

    // A component of another type has no use for the keys of the one that it replaces.
    private static bool ChangesKind(MapNode below, MapNode above) =>
        below["type"] is ScalarNode old && (above["type"] is ScalarNode type ? type.Text != old.Text : above["fmu"] is not null);

    private MapNode Read(ScalarNode reference)
    {
        string path = _files.Locate(reference.Text, reference.Location);
        if (_open.Contains(path))
        {
            throw new InputException(
                reference.Location, $"these files include each other: {string.Join(" -> ", _open.Append(path).Select(Path.GetFileName))}");
        }

        if (_open.Count > MostIncludeDepth || ++_includeCount > MostIncludes)
            throw new InputException(reference.Location, $"includes are limited to {MostIncludeDepth} levels and {MostIncludes} in all");

        byte[] bytes = TextFile.ReadBytes(path, YamlReader.MostBytes);
        if (TextFile.EncodingOf(bytes).IsSingleByte)
            _files.Warnings.Enqueue(new(new SourceLocation(path), "it is not UTF-8, so it was read as Windows-1252; save it as UTF-8"));
        Node root = YamlReader.Read(TextFile.Decode(bytes), new SourceLocation(path));
        if (root is not MapNode map)
            throw new InputException(root.Location, "expected a YAML file of 'key: value' lines");
        if (map["format"] is { } format && format is not ScalarNode { Text: "1" or "1.0" })
            throw new InputException(format.Location, $"this version of CoSim reads format {Format}, not {format.Describe()}");
        map.Entries.Remove("format");

        _open.Add(path);
        var expanded = (MapNode)Expand(map);
        _open.RemoveAt(_open.Count - 1);
        return expanded;
    }

    private Node Expand(Node node)
    {
        if (node is ListNode list)
            return new ListNode([.. list.Items.Select(Expand)], list.Location);
        if (node is not MapNode map)
            return node;

        var own = new MapNode(map.Location);
        foreach ((string key, MapEntry entry) in map.Entries.Where(pair => pair.Key != "include"))
            own.Entries[key] = entry with { Value = Expand(entry.Value) };
        if (map["include"] is not { } include)
            return own;

        return (include is ListNode paths ? paths.Items : [include])
            .Select(path => WithoutSource(
                Read(path as ScalarNode ?? throw new InputException(path.Location, "'include' takes a path or a list of paths"))))
            .Append(own)
            .Aggregate((below, above) => Merge(below, above));
    }
}
