using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace CoSim.Scenarios.Files;

/// <summary>Turns YAML into nodes that know their line, within limits that no real file comes near.</summary>
internal sealed class YamlReader
{
    public const int MostBytes = 16 << 20;
    public const int MostDepth = 64;
    public const int MostNodes = 2_000_000;

    private readonly Parser _parser;
    private readonly SourceLocation _source;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> _anchors = [];
    private int _nodeCount;

    private YamlReader(string text, SourceLocation source)
    {
        _parser = new Parser(new StringReader(text));
        _source = source;
    }

    /// <exception cref="InputException">The file is not well-formed YAML.</exception>
    public static Node ReadFile(string path) => Read(TextFile.Read(path, MostBytes), new SourceLocation(path));

    /// <inheritdoc cref="ReadFile"/>
    public static Node Read(string text, SourceLocation source)
    {
        // Word processors and web pages turn indentation into no-break spaces, and DOS editors end files with Ctrl-Z.
        text = text.Replace('\u00A0', ' ').TrimEnd('\u001A');
        var reader = new YamlReader(text, source);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception exception) when (exception is YamlException or InvalidOperationException or ArgumentException or FormatException)
        {
            Mark mark = (exception as YamlException)?.Start ?? reader._parser.Current?.End ?? Mark.Empty;

            // The scanner blames a tab on the start of its mapping.
            int tabbed = exception.Message.Contains(" tab ", StringComparison.Ordinal)
                ? Array.FindIndex(text.Split('\n'), Math.Max((int)mark.Line - 1, 0), IsIndentedByTab) + 1
                : 0;
            int line = tabbed > 0 ? tabbed : (int)mark.Line;
            throw new InputException(
                source with { Line = line }, $"this is not valid YAML: {exception.Message.TrimEnd('.')}{Hint(text, line)}");
        }
    }

    private static string Hint(string text, int line)
    {
        string[] nearby = [.. text.Split('\n').Skip(line - 1).Take(2)];
        return nearby.Any(IsIndentedByTab) ? "; indent with spaces, not tabs"
            : nearby.Any(row => row.Contains('"') && row.Contains('\\')) ? "; write paths with '/' or in single quotes"
            : nearby.Any(row => row.Contains("[*", StringComparison.Ordinal) || row.Contains(" *.", StringComparison.Ordinal))
                ? "; put a name that starts with '*' in quotes"
            : "; check the indentation, brackets and quotes here";
    }

    private static bool IsIndentedByTab(string row) => row.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(row);

    private SourceLocation At(Mark mark) => _source with { Line = (int)mark.Line };

    private Node ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
            throw new InputException(_source, "the file is empty");
        Node root = ReadNode(0);
        _parser.Consume<DocumentEnd>();
        while (_parser.TryConsume<DocumentStart>(out DocumentStart? next))
        {
            if (ReadNode(0) is not ScalarNode { Text: "" })
                throw new InputException(At(next.Start), "a second document starts here; keep one document in a file");
            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node ReadNode(int depth)
    {
        int countBefore = _nodeCount;
        if (_parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            if (!_anchors.TryGetValue(alias.Value, out (Node Node, int Size) anchored))
            {
                throw new InputException(
                    At(alias.Start), $"'*{alias.Value}' refers to no earlier anchor; put it in quotes if it is a pattern");
            }

            Count(anchored.Size, alias.Start);
            return anchored.Node;
        }

        NodeEvent start = _parser.Consume<NodeEvent>();
        if (depth > MostDepth)
            throw new InputException(At(start.Start), $"the file nests deeper than the limit of {MostDepth} levels");
        Count(1, start.Start);
        Node node = start switch
        {
            Scalar scalar =>
                new ScalarNode(scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" } ? "" : scalar.Value.Trim(), At(scalar.Start)),
            SequenceStart => ReadList(start, depth),
            _ => ReadMap((MappingStart)start, depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = (node, _nodeCount - countBefore);
        return node;
    }

    private void Count(int nodes, Mark mark)
    {
        if ((_nodeCount += nodes) > MostNodes)
            throw new InputException(At(mark), $"with its aliases expanded, the file has more than the limit of {MostNodes} values");
    }

    private ListNode ReadList(NodeEvent start, int depth)
    {
        List<Node> items = [];
        for (Scalar? before = null; !_parser.TryConsume<SequenceEnd>(out _);)
        {
            // "[1,5 kW]" is two items to YAML, and may be one to its writer.
            var next = _parser.Current as Scalar;
            if (before is { Value: [>= '0' and <= '9', ..] whole } && whole.All(char.IsAsciiDigit)
                && next is { Value: [>= '0' and <= '9', .., not (>= '0' and <= '9')] } && next.Start.Index == before.End.Index + 1)
            {
                throw new InputException(
                    At(next.Start),
                    $"'{whole},{next.Value}' could be one number or two; write a decimal point, or a space after the comma");
            }

            before = next;
            items.Add(RequireWhole(ReadNode(depth + 1), start is SequenceStart { Style: SequenceStyle.Flow }));
        }

        return new ListNode(items, At(start.Start));
    }

    private MapNode ReadMap(MappingStart start, int depth)
    {
        var map = new MapNode(At(start.Start));
        List<Node> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            Node key = ReadNode(depth + 1), value = RequireWhole(ReadNode(depth + 1), start.Style == MappingStyle.Flow);
            if (key is not ScalarNode { Text: var name })
                throw new InputException(key.Location, $"a key must be a name, not {key.Describe()}");
            if (start.Style == MappingStyle.Flow && name is [>= '0' and <= '9', ..] && value is ScalarNode { Text: "" })
            {
                throw new InputException(
                    key.Location, $"the comma before '{name}' splits a value in two; write a decimal point and no thousands separator");
            }

            if (name == "<<")
                merged.AddRange(value is ListNode list ? list.Items : [value]);
            else if (!map.Entries.TryAdd(name, new MapEntry(key.Location, value)))
                throw new InputException(key.Location, $"the key '{name}' is given twice; the first is at {map.Entries[name].KeyLocation}");
        }

        foreach (Node source in merged)
        {
            foreach ((string name, MapEntry entry) in (source as MapNode
                ?? throw new InputException(source.Location, "'<<' merges sets of keys")).Entries)
            {
                map.Entries.TryAdd(name, entry);
            }
        }

        return map;
    }

    // Inside { } and [ ], YAML cuts "max(a, b)" at the comma.
    private static Node RequireWhole(Node node, bool isInBrackets) =>
        isInBrackets && node is ScalarNode { Text: var text } && text.Count('(') > text.Count(')') && text.IndexOf('(') is > 0 and var open
        && text[open - 1] != ' '
            ? throw new InputException(node.Location, $"'{text}' lacks a ')'; inside brackets, put an expression that has commas in quotes")
            : node;
}
