namespace CoSim.Scenarios.Files;

/// <summary>A value that replaces what a file says: from <c>--set</c>, a case or a design.</summary>
/// <param name="Name">A parameter, or a path such as <c>pack.cell.r0</c> or <c>time.step</c>.</param>
/// <param name="Value">The new value.</param>
internal sealed record Assignment(string Name, Node Value)
{
    /// <summary>The value as it can be typed after <c>name=</c>.</summary>
    public string Text => ToText(Value);

    /// <summary>Reads <c>name=value</c>. A value in brackets is YAML.</summary>
    /// <exception cref="InputException">There is no name, or no equals sign.</exception>
    public static Assignment Parse(string text)
    {
        int equals = text.IndexOf('=');
        return equals > 0
            ? Of(text[..equals].Trim(), text[(equals + 1)..])
            : throw new InputException(new SourceLocation(null) { Option = $"--set {text}" }, "expected name=value");
    }

    public static Assignment Of(string name, string value, string? option = null)
    {
        var location = new SourceLocation(null) { Option = option ?? $"--set {name}" };
        value = value.Trim();
        return new Assignment(name, value is ['[' or '{', ..] ? YamlReader.Read(value, location) : new ScalarNode(value, location));
    }

    public static string ToText(Node node) => node switch
    {
        ListNode list => $"[{string.Join(", ", list.Items.Select(Nested))}]",
        MapNode map => $"{{{string.Join(", ", map.Entries.Select(entry => $"{Quote(entry.Key)}: {Nested(entry.Value.Value)}"))}}}",
        _ => ((ScalarNode)node).Text,
    };

    private static string Nested(Node node) => node is ScalarNode scalar ? Quote(scalar.Text) : ToText(node);

    private static string Quote(string text) =>
        text.Length > 0 && text[0] != '%' && text.All(letter => char.IsLetterOrDigit(letter) || " ._/%+-".Contains(letter))
            ? text
            : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
