namespace CoSim;

/// <summary>A piece of a settings file, with the place where it was written. Trees are shared between runs and threads.</summary>
internal abstract class Node(SourceLocation location)
{
    public SourceLocation Location { get; } = location;

    public string Describe() => this switch
    {
        ScalarNode scalar => scalar.Text.Length == 0 ? "nothing" : $"'{scalar.Text}'",
        ListNode => "a list",
        _ => "a set of keys",
    };
}

internal sealed class ScalarNode : Node
{
    private string? _text;
    private Parsed? _parsed;

    public ScalarNode(string text, SourceLocation location = default)
        : base(location) => _text = text;

    public ScalarNode(Quantity quantity, SourceLocation location = default)
        : base(location) => _parsed = new Parsed(quantity, null);

    public string Text => _text ??= _parsed!.Quantity.ToString("G15");

    public bool IsExpression => _text is ['=', ..];

    /// <summary>Lets the expression language keep its parse of <see cref="Text"/>.</summary>
    public object? Expression { get; set; }

    public bool? AsFlag => Text.ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => null,
    };

    /// <returns>Why the text is no quantity, or null.</returns>
    public string? TryQuantity(out Quantity quantity)
    {
        if (_parsed is null)
        {
            string? error = QuantityParser.Parse(Text, out quantity);
            _parsed = new Parsed(quantity, error);
        }

        quantity = _parsed.Quantity;
        return _parsed.Error;
    }

    private sealed record Parsed(Quantity Quantity, string? Error);
}

internal sealed class ListNode(IReadOnlyList<Node> items, SourceLocation location = default) : Node(location)
{
    public IReadOnlyList<Node> Items { get; } = items;
}

internal sealed class MapNode(SourceLocation location = default) : Node(location)
{
    public OrderedDictionary<string, MapEntry> Entries { get; } = new(StringComparer.Ordinal);

    public Node? this[string key] => Entries.TryGetValue(key, out MapEntry entry) ? entry.Value : null;

    public void Set(string key, Node value) => Entries[key] = new MapEntry(value.Location, value);

    public MapNode Copy()
    {
        var copy = new MapNode(Location);
        foreach ((string key, MapEntry entry) in Entries)
            copy.Entries[key] = entry;
        return copy;
    }
}

internal readonly record struct MapEntry(SourceLocation KeyLocation, Node Value);
