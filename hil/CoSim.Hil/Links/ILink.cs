namespace CoSim.Hil.Links;

/// <summary>A way to exchange messages, used by one thread at a time. Every call ends in bounded time.</summary>
internal interface ILink : IDisposable
{
    /// <exception cref="LinkException">The link is down.</exception>
    void Send(Message message);

    /// <summary>The next whole message, or null when none came within <paramref name="seconds"/>.</summary>
    /// <exception cref="LinkException">The link is down.</exception>
    Message? Receive(double seconds);

    /// <summary>Says that the coming disposal is an orderly one, so that a broker does not publish the last will.</summary>
    void SignOff()
    {
    }
}

/// <summary>A line, or an MQTT payload with its topic below the link's own. Lines have no topic.</summary>
internal sealed record Message(string Topic, string Text)
{
    public const string CommandTopic = "command";
    public const string ReplyTopic = "reply";

    /// <summary>No message of any protocol here comes near this.</summary>
    public const int MostLength = 16_384;

    /// <summary>True when it comes from a broker's store and may be of any age.</summary>
    public bool IsRetained { get; init; }

    /// <summary>True for a line that is sent without its terminator.</summary>
    public bool IsPartial { get; init; }

    /// <summary>The seconds that it waited between its arrival and being received.</summary>
    public double Age { get; init; }

    /// <summary>The start of the text, fit for an error message.</summary>
    public string Excerpt => $"'{Printable(Text.Length > 80 ? Text[..80] + "..." : Text)}'";

    public static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : '?')) : text;
}

/// <summary>A device cannot be trusted any further: it said something wrong, or did not do as told.</summary>
internal class DeviceException(string message, Exception? inner = null) : Exception(message, inner);

/// <summary>A link cannot be opened, broke, or stayed silent.</summary>
internal sealed class LinkException(string message, Exception? inner = null) : DeviceException(message, inner);
