using System.Globalization;
using System.Text.RegularExpressions;

namespace CoSim.Hil.Devices;

/// <summary>
/// A line of a profile: a header, and an argument that is a word, a number or one placeholder such as <c>-{max_power}</c>.
/// </summary>
internal sealed partial record ScpiCommand(string Header, string Argument)
{
    /// <summary>The placeholder's name, or null for a fixed argument.</summary>
    public string? Placeholder { get; private init; }

    /// <summary>-1 when a minus precedes the placeholder.</summary>
    public int Sign { get; private init; } = 1;

    /// <summary>The query that reads the setting back; null when it is not read back.</summary>
    public string? Check { get; init; }

    /// <summary>The reply that is expected in place of the argument.</summary>
    public string? Expected { get; init; }

    public string Text => Argument.Length == 0 ? Header : $"{Header} {Argument}";

    public static ScpiCommand Parse(string line)
    {
        string[] parts = line.Trim().Split(' ', 2, StringSplitOptions.TrimEntries);
        string argument = parts.Length > 1 ? parts[1] : "";
        Match match = PlaceholderPattern().Match(argument);
        return new ScpiCommand(parts[0], argument)
        {
            Placeholder = match.Success ? match.Groups["name"].Value : null,
            Sign = match.Groups["minus"].Length > 0 ? -1 : 1,
            Check = argument.Length > 0 ? $"{parts[0]}?{match.Groups["channel"].Value.Replace(',', ' ')}" : null,
        };
    }

    /// <summary>Plain decimals, as not every instrument takes an exponent.</summary>
    public static string Format(double value) => (Math.Round(value, 6) + 0.0).ToString("0.######", CultureInfo.InvariantCulture);

    public string With(double value) =>
        Placeholder is null ? Text : $"{Header} {Format(Sign * value)}{Argument[(Argument.IndexOf('}') + 1)..]}";

    public bool Is(ScpiCommand other) =>
        Header.Equals(other.Header, StringComparison.OrdinalIgnoreCase) && ScpiReply.Means(Argument, other.Argument);

    [GeneratedRegex(@"^(?<minus>-?)\{(?<name>[a-z_]+)\}(?<channel>,\s*\(@[0-9]+\))?$")]
    private static partial Regex PlaceholderPattern();
}

/// <summary>Strict readers of replies: what is not plainly a value is no value.</summary>
internal static class ScpiReply
{
    /// <summary>A number, bare or followed by <paramref name="unit"/>. SCPI's 9.9E37 for "no value" is none.</summary>
    public static double? Number(ReadOnlySpan<char> reply, string unit)
    {
        reply = reply.Trim();
        if (reply.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
            reply = reply[..^unit.Length];
        return !reply.Contains('\0') && double.TryParse(reply, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) < 1e9
            ? value
            : null;
    }

    public static bool? State(string reply) => reply.Trim().ToUpperInvariant() switch
    {
        "1" or "ON" => true,
        "0" or "OFF" => false,
        _ => null,
    };

    /// <summary>The code of an error-queue entry such as <c>0,"No error"</c>. A bare number is no such entry.</summary>
    public static int? ErrorCode(string reply) =>
        reply.IndexOf(',') is > 0 and int comma && reply.AsSpan(comma + 1).TrimStart() is ['"', ..] or [>= 'A' and <= 'z', ..]
        && int.TryParse(reply.AsSpan(0, comma), NumberStyles.Integer, CultureInfo.InvariantCulture, out int code)
            ? code
            : null;

    /// <summary>True when a reply says the same as an argument: ON as 1, 5 as 5.00, or FIXED in its short form FIX.</summary>
    public static bool Means(string reply, string argument)
    {
        reply = reply.Trim().Trim('"');
        if (State(reply) is { } state && State(argument) is { } wanted)
            return state == wanted;
        if (Number(reply, "") is { } number && Number(argument, "") is { } written)
            return number == written;
        int shared = Math.Min(reply.Length, argument.Length);
        return (reply.Length == argument.Length || (shared >= 3 && reply.All(char.IsAsciiLetter)))
            && string.Compare(reply, 0, argument, 0, shared, StringComparison.OrdinalIgnoreCase) == 0;
    }
}
