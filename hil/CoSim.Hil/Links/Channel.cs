using CoSim.Hil.RealTime;

namespace CoSim.Hil.Links;

/// <summary>A driver's side of a link: deadlines on the clock, pauses between commands, and a log of every message.</summary>
internal sealed class Channel(Func<ILink> open, Clock clock, double timeout, BenchLog? log) : IDisposable
{
    // A wait for a reply notices this soon that the output must go off.
    private const double Slice = 0.05;

    private ILink? _link;

    public Clock Clock => clock;

    /// <summary>How long a reply may take, in s.</summary>
    public double Timeout => timeout;

    /// <summary>Ends the exchange under way and refuses new ones. It is cleared for switching off.</summary>
    public CancellationToken Abort { get; set; }

    /// <summary>The end of the pause after the last command.</summary>
    public double QuietUntil { get; private set; }

    private ILink Link => _link ?? throw new LinkException("the link is closed");

    public void Open()
    {
        Dispose();
        _link = open();
    }

    /// <summary>Sends a message, and keeps the next one back for <paramref name="pause"/> seconds.</summary>
    public void Send(string topic, string text, double pause = 0)
    {
        clock.WaitUntil(QuietUntil, Abort);
        Link.Send(new Message(topic, text));
        double now = clock.Now;
        QuietUntil = now + pause;
        log?.Exchange(now, "sent", topic, text);
    }

    /// <summary>The next message, or null once the deadline has passed. Retained ones are skipped unless asked for.</summary>
    public Message? Receive(double deadline, bool includesRetained = false)
    {
        for (bool isLast = false; !isLast;)
        {
            Abort.ThrowIfCancellationRequested();
            double left = deadline - clock.Now;
            isLast = left <= Slice;
            if (Link.Receive(Math.Clamp(left, 0, Slice)) is not { } message)
                continue;
            log?.Exchange(clock.Now - message.Age, message.IsRetained ? "retained" : "received", message.Topic, message.Text);
            if (includesRetained || !message.IsRetained)
                return message;
            isLast = left <= 0;
        }

        return null;
    }

    /// <summary>Waits for the first message that <paramref name="accept"/> takes. No flood of others can extend the deadline.</summary>
    /// <exception cref="LinkException">None came in time.</exception>
    public Message Expect(string asked, Func<Message, bool>? accept = null)
    {
        double deadline = clock.Now + timeout;
        while (Receive(deadline) is { } message)
        {
            if (accept?.Invoke(message) ?? true)
                return message;
            if (clock.Now > deadline)
                break;
        }

        throw new LinkException(Invariant($"no reply to {asked} within {timeout:0.###} s"));
    }

    public void SignOff() => _link?.SignOff();

    public void Dispose()
    {
        ILink? link = _link;
        _link = null;
        link?.Dispose();
    }
}
