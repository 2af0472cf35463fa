namespace CoSim.Scenarios.Building;

/// <summary>A connection as written. <c>a.* -> b.*</c> stands for all outputs of a that have an input of the same name in b.</summary>
internal sealed record Wire(string From, string To, SourceLocation Location, bool IsDelayed = false, double Gain = 1, double Offset = 0)
{
    public string Source { get; } = OwnerOf(From);

    public string Target { get; } = OwnerOf(To);

    public bool IsWildcard => From.EndsWith(".*", StringComparison.Ordinal) && To.EndsWith(".*", StringComparison.Ordinal);

    /// <summary>True when a study's variable can change it.</summary>
    public bool IsVaried { get; init; }

    public static string OwnerOf(string signal) => signal.IndexOf('.') is >= 0 and int dot ? signal[..dot] : signal;

    /// <summary>Reads <c>a.x -> b.y</c>, optionally followed by <c>(delayed)</c>, or the long form with keys.</summary>
    public static Wire? Read(Node node, Settings owner)
    {
        if (node is not ScalarNode scalar)
            return ReadKeys(owner.ToGroup("connections[]", node));
        if (scalar.Expression is Wire parsed)
            return parsed;

        const string Delayed = "(delayed)";
        bool isDelayed = scalar.Text.EndsWith(Delayed, StringComparison.Ordinal);
        string text = isDelayed ? scalar.Text[..^Delayed.Length] : scalar.Text;
        if (text.Split(["->", "→"], StringSplitOptions.TrimEntries) is [{ Length: > 0 } from, { Length: > 0 } to])
            return (Wire)(scalar.Expression = new Wire(from, to, node.Location, isDelayed));
        owner.Scope.Problems.Error(
            node.Location, $"expected a connection such as 'load.power -> pack.power_demand', not {node.Describe()}");
        return null;
    }

    public static Wire? ReadKeys(Settings keys)
    {
        var wire = new Wire(
            keys.Text("from", "The output, as component.variable."),
            keys.Text("to", "The input, as component.variable."),
            keys.Location,
            keys.Flag("delayed", "Passes the value of the step before, which is how a loop is broken."),
            keys.Number("gain", "1", "A factor on the value.", fallback: "1"),
            keys.Number("offset", Unit.Unspecified, "Added after the gain, in the input's unit.", fallback: "0"));
        return wire.From.Length > 0 && wire.To.Length > 0 ? wire : null;
    }
}
