namespace CoSim;

// Settings that hold words and paths. A setting without a fallback is required.
public sealed partial class Settings
{
    public bool Flag(string name, string description, bool fallback = false)
    {
        Node? node = Take(name, SettingKind.Flag, description, false, fallback: fallback ? "true" : "false");
        if (node is null)
            return fallback;
        if (node is ScalarNode { AsFlag: { } flag })
            return flag;
        if (node is ScalarNode { Text: "0" or "1" } digit)
            return digit.Text == "1";
        Error(name, $"expected true or false, not {node.Describe()}");
        return fallback;
    }

    public string Text(string name, string description, string? fallback = null) =>
        ToText(name, Take(name, SettingKind.Text, description, fallback is null, fallback: fallback)) ?? fallback ?? "";

    /// <summary>A list of words; one word counts as a list. It is empty when absent.</summary>
    public string[] Texts(string name, string description) =>
        [.. Items(Take(name, SettingKind.Texts, description, false)).Select(item => ToText(name, Resolve(item))).OfType<string>()];

    /// <summary>One of <paramref name="choices"/>, spelt as given there whatever the user's letter case.</summary>
    public string Choice(string name, IReadOnlyList<string> choices, string description, string? fallback = null)
    {
        if (ToText(name, Take(name, SettingKind.Choice, description, fallback is null, fallback: fallback, choices: choices)) is { } text)
        {
            foreach (string choice in choices)
            {
                if (string.Equals(choice, text, StringComparison.OrdinalIgnoreCase))
                    return choice;
            }

            Error(name, $"unknown value '{text}'{Suggestion.For(text, choices)}");
        }

        return fallback ?? choices[0];
    }

    /// <summary>A unit written as text, or null when absent.</summary>
    public Unit? OptionalUnit(string name, string description) =>
        ToText(name, Take(name, SettingKind.Text, description, false)) is { Length: > 0 } symbol
            ? Attempt(LocationOf(name), () => Unit.Parse(symbol))
            : null;

    /// <summary>
    /// Reads a file once for all runs of a study, with its path relative to the file that names it. The result is null when
    /// the file is absent or wrong; an optional file may also be named <c>none</c>.
    /// </summary>
    /// <param name="name">The key.</param>
    /// <param name="description">One sentence for the help.</param>
    /// <param name="read">Turns a path into an immutable value, and throws <see cref="InputException"/> for bad content.</param>
    /// <param name="isRequired">Whether the key must be there.</param>
    /// <param name="options">Whatever else <paramref name="read"/> depends on, comparable by value.</param>
    public T? File<T>(string name, string description, Func<string, T> read, bool isRequired = true, object? options = null)
        where T : class
    {
        Node? node = Take(name, SettingKind.File, description, isRequired);
        if (ToText(name, node) is not { } written || (!isRequired && written is "" or "none"))
            return null;
        return Attempt(node!.Location, () =>
        {
            string path = Scope.Files.Locate(written, node.Location);
            return Scope.Files.Shared((path, options), () => read(path));
        });
    }

    private string? ToText(string name, Node? node)
    {
        if (node is not (null or ScalarNode))
            Fail(node.Location, $"{PathOf(name)}: expected one value, not {node.Describe()}");
        return (node as ScalarNode)?.Text;
    }
}
